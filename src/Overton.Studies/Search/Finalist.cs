using Overton.Studies.Statistics;

namespace Overton.Studies.Search;

/// <summary>A candidate that was run again on fresh replicates.</summary>
/// <param name="Number">From 1. The search gave it, before the fresh replicates were run.</param>
/// <param name="Searched">As the search measured it.</param>
/// <param name="Confirmed">Each goal on the fresh replicates alone, with its 95% interval.</param>
/// <param name="Standing">Against the limit that it keeps least well.</param>
/// <param name="Scenario">An ordinary scenario, which repeats the fresh replicates.</param>
internal sealed record Finalist(
    int Number,
    TriedCandidate Searched,
    IReadOnlyList<Measure> Confirmed,
    Standing Standing,
    Scenario Scenario
)
{
    /// <summary>On the fresh replicates.</summary>
    public LeverCosts? Costs { get; init; }

    /// <summary>Likewise. It is then never clearly within.</summary>
    public bool HasEmptyValues { get; init; }
}
