namespace Overton.Studies.Search;

/// <summary>A candidate as the search measured it, without any fresh replicate.</summary>
/// <param name="Number">From 1, in the order in which they were tried.</param>
/// <param name="Values">One for each searched key.</param>
/// <param name="FirstRound">From 1.</param>
/// <param name="Replicates">Over all of its rounds.</param>
/// <param name="Estimates">The strict value of each goal.</param>
internal sealed record TriedCandidate(
    int Number,
    IReadOnlyList<object> Values,
    int FirstRound,
    int Replicates,
    IReadOnlyList<double> Estimates
)
{
    /// <summary>The same with the values that runs.csv has.</summary>
    public IReadOnlyList<double> AsCounted { get; init; } = Estimates;

    public bool HasEmptyValues { get; init; }
}
