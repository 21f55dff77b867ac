using Overton.Studies.Statistics;

namespace Overton.Studies.Search;

/// <summary>What a candidate did in a round's runs, whether or not the search was asked to look at it.</summary>
/// <param name="Costs">Of all its runs, in all cells.</param>
/// <param name="Started">The runs in which something started.</param>
/// <param name="Lifted">The runs in which something was lifted.</param>
internal sealed record Conduct(LeverCosts Costs, long Started, long Lifted)
{
    /// <summary>One for each run and topic. Runs that took different courses are all but sure to differ here.</summary>
    public IReadOnlyList<double> Spreads { get; init; } = [];

    public static Conduct Of(IReadOnlyList<RunResult> runs) =>
        new(
            new LeverCosts(runs.Select(run => new RunPair(run, null)), Units.Independent(runs.Count)),
            runs.Count(run => run.IntervenedAt is not null),
            runs.Count(run => run.LiftedAt is not null)
        )
        {
            Spreads = [.. runs.SelectMany(run => run.Topics).Select(topic => topic.Spread)],
        };
}
