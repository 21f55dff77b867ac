using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>The runs of one arm beside those of another, usually the baseline, over some cells.</summary>
/// <param name="Cells">Their numbers.</param>
/// <param name="In">Gives a cell's pairs afresh, one for each replicate in turn.</param>
/// <param name="Units">Of these cells.</param>
internal sealed record PairedRuns(IReadOnlyList<int> Cells, Func<int, IEnumerable<RunPair>> In, Units Units)
{
    /// <summary>More are read again each time, so that memory does not grow with a study.</summary>
    private const int MostPairsHeld = 10_000;

    public IEnumerable<RunPair> Pairs => Cells.SelectMany(In);

    public static PairedRuns OfOneCell(IReadOnlyList<RunPair> pairs, Units units) => new([0], _ => pairs, units);

    /// <summary>The same, read only once if they are few.</summary>
    public PairedRuns Held()
    {
        if ((long)Cells.Count * Units.Replicates > MostPairsHeld)
        {
            return this;
        }

        var held = Cells.ToDictionary(cell => cell, cell => In(cell).ToList());
        return this with { In = cell => held[cell] };
    }

    /// <summary>For cells of one point, if they are sampled.</summary>
    public PairedRuns Only(IEnumerable<int> cells) => new([.. cells], In, Units with { Points = null });

    /// <summary>The same runs as they look among one group's members.</summary>
    public PairedRuns AmongGroup(int group) => Seen(run => run.Groups[group].Result);

    public PairedRuns Seen(Func<RunResult, RunResult?> view)
    {
        RunResult? View(RunResult? run) => run is null ? null : view(run);
        return this with { In = cell => In(cell).Select(pair => new RunPair(View(pair.Run), View(pair.Baseline))) };
    }

    public Pool Pool(Measurand? measure = null, Quantity? outcome = null) =>
        new(Cells.Select(In), Units, measure, outcome);

    /// <summary>One for each quantity. Their corrected intervals allow for this many comparisons.</summary>
    public List<Difference> Differences(IEnumerable<Quantity> quantities, int comparisons = 1)
    {
        var sums = quantities.Select(quantity => new DifferenceSums(quantity, Units)).ToList();
        foreach (var (place, cell) in Cells.Index())
        {
            foreach (var (replicate, pair) in In(cell).Index())
            {
                if (pair is ({ } run, { } other))
                {
                    sums.ForEach(sum => sum.Add(place, replicate, run, other));
                }
            }
        }

        return sums.ConvertAll(sum => Pooled(sum.Result(comparisons), comparisons));
    }

    /// <summary>Over several cells, an outcome has the interval that summary.csv gives the runaway share.</summary>
    private Difference Pooled(Difference difference, int comparisons)
    {
        if (!difference.Quantity.IsOutcome || Cells.Count == 1)
        {
            return difference;
        }

        var pool = Pool(outcome: difference.Quantity);
        return difference with { Interval = pool.Difference, Corrected = pool.DifferenceAmong(comparisons) };
    }
}
