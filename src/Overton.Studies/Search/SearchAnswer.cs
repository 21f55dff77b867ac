namespace Overton.Studies.Search;

/// <summary>What a search found. Estimates are listed in the order of the question's goals.</summary>
internal sealed record SearchAnswer
{
    /// <summary>At least one, in the order of their numbers.</summary>
    public required IReadOnlyList<Finalist> Finalists { get; init; }

    /// <summary>The arm that does nothing, on the same fresh replicates.</summary>
    public required IReadOnlyList<Measure> Baseline { get; init; }

    /// <summary>Every two finalists, the lower number first.</summary>
    public required IReadOnlyList<FinalistPair> Pairs { get; init; }

    /// <summary>Every candidate, as the search measured it. The best of these values flatter.</summary>
    public required IReadOnlyList<TriedCandidate> Tried { get; init; }

    /// <summary>The last is the confirmation.</summary>
    public required IReadOnlyList<SearchRound> Rounds { get; init; }

    /// <summary>The cells of the scenario's own sweep, across which each candidate is judged.</summary>
    public required int Cells { get; init; }

    public long Runs => Rounds.Sum(round => round.Runs);
}
