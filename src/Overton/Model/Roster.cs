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

/// <summary>People given one by one, in the order of their numbers. They are the same in every replicate.</summary>
internal record Roster(IReadOnlyList<ListedPerson> People, IReadOnlyList<string> GroupNames);
