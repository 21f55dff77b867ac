using Overton.Model;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>People from a file. It is known by its name and digest, so that a study can move.</summary>
internal sealed record PeopleFile : Roster
{
    public const int MaxMegabytes = 128;

    private readonly byte[] _bytes;

    public PeopleFile(Roster roster, string name, byte[] bytes, PeopleOptions options)
        : base(roster)
    {
        _bytes = bytes;
        Name = name;
        Options = options;
        Sha256 = FileNetwork.Sha256Of(bytes);
    }

    public string Name { get; }

    public string Sha256 { get; }

    public PeopleOptions Options { get; }

    /// <summary>The names of the last people, who are not in the network's file.</summary>
    public IReadOnlyList<string> Newcomers { get; init; } = [];

    /// <summary>How it was read.</summary>
    public string Summary { get; init; } = "";

    /// <summary>Doubts that arose in reading it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The model with these people, of whom those that its network lacks have no edges.</summary>
    public ModelSettings PutInto(ModelSettings model) =>
        model with
        {
            Roster = this,
            Network =
                Newcomers.Count > 0 && model.Network is FileNetwork network
                    ? network with
                    {
                        Contents = network.Contents.AsRead.JoinedBy(Newcomers),
                    }
                    : model.Network,
        };

    public InputCopy Copy => new(Name, Sha256, () => _bytes);

    /// <summary>Keeps the file with the results, so that they can be repeated without the original.</summary>
    public void CopyInto(string resultsFolder) => Copy.TryKeepIn(resultsFolder);
}
