namespace Overton.Studies.Scenarios;

/// <summary>The [search] table: which values of an arm's keys keep the limits, and do best within them.</summary>
internal sealed record SearchQuestion
{
    public required IReadOnlyList<SearchedKey> Keys { get; init; }

    /// <summary>One or two.</summary>
    public required IReadOnlyList<SearchGoal> Objectives { get; init; }

    public required IReadOnlyList<SearchGoal> Limits { get; init; }

    public required Judge Judge { get; init; }

    /// <summary>The most runs to compute, baselines and the confirmation included.</summary>
    public required int Budget { get; init; }

    /// <summary>The most candidates to confirm.</summary>
    public required int Finalists { get; init; }

    public required int FreshReplicates { get; init; }

    /// <summary>The objectives, then the limits. Estimates are listed in this order.</summary>
    public IReadOnlyList<SearchGoal> Goals => [.. Objectives, .. Limits];

    /// <summary>The index of the searched arm.</summary>
    public int Arm => Keys[0].Key.Arm!.Value;
}
