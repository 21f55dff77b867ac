using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>People from a file. It is known by its name and digest, so that a study can move.</summary>
internal sealed record PeopleFile : Roster
{
    public const int MaxMegabytes = 128;

    private readonly byte[] _bytes;

    public PeopleFile(Roster roster, string name, byte[] bytes, NetworkOptions options)
        : base(roster)
    {
        _bytes = bytes;
        Name = name;
        Options = options;
        Sha256 = FileNetwork.Sha256Of(bytes);
    }

    public string Name { get; }

    public string Sha256 { get; }

    public NetworkOptions Options { get; }

    /// <summary>What had to be assumed to read its text, if anything.</summary>
    public string? Assumption { get; init; }

    /// <summary>Keeps the file with the results, so that they can be repeated without the original.</summary>
    public void CopyInto(string resultsFolder)
    {
        var copy = FileNetwork.CopyPath(resultsFolder, Sha256);
        if (!File.Exists(copy))
        {
            Disk.Replace(copy, file => file.Write(_bytes));
        }
    }
}
