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

    /// <summary>What tables and figures call it, if not its name. It is no part of a run's identity.</summary>
    public string? Label { get; init; }

    /// <summary>Its path as the scenario gave it.</summary>
    public string WrittenAs { get; init; } = "";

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

    /// <summary>The same people, with their groups numbered by a list that holds all of their names.</summary>
    public PeopleFile Among(List<string> groupNames)
    {
        var indexes = GroupNames.Select(name => groupNames.FindIndex(each => Subgroup.SameName.Equals(each, name)));
        var renumbered = indexes.ToArray();
        var people = People.Select(person =>
            person.Group is { } group ? person with { Group = renumbered[group] } : person
        );
        return this with { People = [.. people], GroupNames = groupNames };
    }

    public string CalledBy(string name) => IsShuffled ? $"{name} (shuffled)" : name;

    public override string ToString() => Label ?? CalledBy(Name);

    public InputCopy Copy => new(Name, Sha256, () => _bytes);

    /// <summary>Keeps the file with the results, so that they can be repeated without the original.</summary>
    public void CopyInto(string resultsFolder) => Copy.TryKeepIn(resultsFolder);
}
