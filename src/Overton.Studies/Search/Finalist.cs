using Overton.Studies.Questions;

namespace Overton.Studies.Search;

/// <summary>A candidate that was run again on fresh replicates.</summary>
/// <param name="Number">From 1. The search gave it, before the fresh replicates were run.</param>
/// <param name="Searched">As the search measured it.</param>
/// <param name="Confirmed">Each goal's strict value on the fresh replicates alone, with its 95% interval.</param>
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
    /// <summary>The same with the values that runs.csv has.</summary>
    public IReadOnlyList<Measure> AsCounted { get; init; } = Confirmed;

    /// <summary>Null if the runs are not of the model.</summary>
    public Appraisal? Appraisal { get; init; }

    /// <summary>On the fresh replicates. It is then never clearly within.</summary>
    public bool HasEmptyValues { get; init; }

    /// <summary>Free people and the untouched window do not share its gain. It is then never clearly within.</summary>
    public bool IsByDefinition { get; init; }

    /// <summary>Its gain, or its keeping the limits, rests on runs that have an excess.</summary>
    public bool IsByExcess { get; init; }

    public bool HasFalseCalm => IsByDefinition || IsByExcess;

    public bool IsSuccess => Standing == Standing.ClearlyWithin && !HasFalseCalm;
}
