using Overton.Primitives;

namespace Overton.Model;

/// <summary>What is known of one person. Whatever is null stays as the model has it.</summary>
internal sealed record ListedPerson
{
    public static ListedPerson Unknown { get; } = new();

    /// <summary>An index into <see cref="Roster.GroupNames"/>.</summary>
    public int? Group { get; init; }

    public double? SelfWeight { get; init; }

    public double? Pull { get; init; }

    public double? SoftCost { get; init; }

    public double? HardCost { get; init; }

    /// <summary>The first attitude in every identity, by topic. It may end before the last topic.</summary>
    public IReadOnlyList<double?> Attitudes { get; init; } = [];
}

/// <summary>People given one by one, in the order of their numbers.</summary>
internal record Roster(IReadOnlyList<ListedPerson> People, IReadOnlyList<string> GroupNames)
{
    /// <summary>The rows are dealt to the people at random, afresh in each replicate.</summary>
    public bool IsShuffled { get; init; }

    public IReadOnlyList<ListedPerson> PeopleIn(long seed, int replicate)
    {
        if (!IsShuffled)
        {
            return People;
        }

        var rows = new RandomStream(seed, replicate, Purpose.Shuffling).Permutation(People.Count);
        return Array.ConvertAll(rows, row => People[row]);
    }

    /// <summary>Null if it leaves enough people in no group for those that are drawn.</summary>
    public string? RoomProblem(IReadOnlyList<Subgroup> groups)
    {
        var wanted = groups.Sum(group => group.Share) * People.Count;
        var free = People.Count(person => person.Group is null);
        return wanted <= free + 0.5
            ? null
            : $"the shares of [[group]] take {Math.Ceiling(wanted - 0.5)} people, "
                + $"but the file leaves only {free} of {People.Count} in no group";
    }
}
