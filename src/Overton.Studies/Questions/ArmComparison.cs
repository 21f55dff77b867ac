using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>Paired differences between two arms, by cell and pooled. docs/statistics.md has the method.</summary>
internal sealed class ArmComparison
{
    private readonly List<Quantity> _quantities;

    public ArmComparison(ArmPairs pairs, CancellationToken cancellation)
    {
        Pairs = pairs;
        var all = Quantity.All(pairs.Grid.MostTopics);
        _quantities =
        [
            .. all.Where(quantity => quantity.IsOutcome),
            .. all.Where(quantity => quantity.Topic is not null),
            .. all.Where(quantity => quantity.IsCost),
        ];
        var sums = NewSums();
        var signs = _quantities.ConvertAll(_ => new CellSigns());
        foreach (var cell in pairs.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            AddCell(cell, sums);
            CountPairs(cell);
            foreach (var (index, difference) in In(cell).Index())
            {
                signs[index].Add(cell, difference);
            }
        }

        Pooled = [.. sums.Zip(signs, (sum, sign) => new PooledDifference(WithPooledInterval(sum.Result()), sign))];
        var stored = pairs.Cells.SelectMany(pairs.In).Where(pair => pair is (not null, not null));
        CostsOfArm = new LeverCosts(stored, Scenario.Units);
        CostsOfSubtracted = new LeverCosts(stored.Select(pair => new RunPair(pair.Baseline, pair.Run)), Scenario.Units);
    }

    public ArmPairs Pairs { get; }

    public IReadOnlyList<PooledDifference> Pooled { get; }

    /// <summary>The pairs of which both runs are stored.</summary>
    public long StoredPairs { get; private set; }

    /// <summary>The cells that have at least one of them.</summary>
    public int StoredCells { get; private set; }

    /// <summary>The replicates that have at least one of them; every run has an outcome, the first quantity.</summary>
    public int StoredReplicates => Pooled[0].Difference.Replicates;

    /// <summary>The pairs with a run that was stored before its costs were measured.</summary>
    public long OlderPairs { get; private set; }

    public LeverCosts CostsOfArm { get; }

    public LeverCosts CostsOfSubtracted { get; }

    private Scenario Scenario => Pairs.Grid.Scenario;

    /// <summary>Worked out when asked for, so that memory does not grow with the cells.</summary>
    public List<Difference> In(int cell)
    {
        var sums = NewSums();
        AddCell(cell, sums);
        return sums.ConvertAll(sum => sum.Result());
    }

    private static bool LacksCosts(RunResult run) => MeasureTable.PooledCosts.Any(cost => run.ValueOf(cost) is null);

    private List<DifferenceSums> NewSums() =>
        _quantities.ConvertAll(quantity => new DifferenceSums(quantity, Scenario.Units));

    private void AddCell(int cell, List<DifferenceSums> sums)
    {
        foreach (var (replicate, pair) in Pairs.In(cell).Index())
        {
            if (pair is ({ } run, { } other))
            {
                sums.ForEach(sum => sum.Add(replicate, run, other));
            }
        }
    }

    private void CountPairs(int cell)
    {
        var before = StoredPairs;
        foreach (var pair in Pairs.In(cell))
        {
            if (pair is ({ } run, { } other))
            {
                StoredPairs++;
                OlderPairs += LacksCosts(run) || LacksCosts(other) ? 1 : 0;
            }
        }

        StoredCells += StoredPairs > before ? 1 : 0;
    }

    /// <summary>Every outcome gets the interval that reports give the runaway share.</summary>
    private Difference WithPooledInterval(Difference difference)
    {
        if (!difference.Quantity.IsOutcome || StoredCells < 2)
        {
            return difference;
        }

        var pool = new Pool(Pairs.Cells.Select(Pairs.In), Scenario.Units, outcome: difference.Quantity);
        return difference with { Interval = pool.Difference };
    }
}
