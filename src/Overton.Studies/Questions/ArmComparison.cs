using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>Paired differences between two arms, by cell and pooled. docs/statistics.md has the method.</summary>
internal sealed class ArmComparison
{
    private readonly List<Quantity> _quantities;
    private readonly PairedRuns _runs;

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
        _runs = pairs.Runs;
        var signs = _quantities.ConvertAll(_ => new CellSigns());
        foreach (var cell in pairs.Cells)
        {
            cancellation.ThrowIfCancellationRequested();
            CountPairs(cell);
            foreach (var (index, difference) in In(cell).Index())
            {
                signs[index].Add(cell, difference);
            }
        }

        Pooled =
        [
            .. _runs.Differences(_quantities).Zip(signs, (difference, sign) => new PooledDifference(difference, sign)),
        ];
        var stored = _runs.Pairs.Where(pair => pair is (not null, not null));
        CostsOfArm = new LeverCosts(stored, Scenario.Units);
        CostsOfSubtracted = new LeverCosts(stored.Select(pair => new RunPair(pair.Baseline, pair.Run)), Scenario.Units);
    }

    public ArmPairs Pairs { get; }

    public IReadOnlyList<PooledDifference> Pooled { get; }

    /// <summary>The pairs of which both runs are stored.</summary>
    public long FinishedPairs { get; private set; }

    /// <summary>Those of them that have results for the group, if one was chosen.</summary>
    public long StoredPairs { get; private set; }

    /// <summary>The cells that have at least one of them.</summary>
    public int StoredCells { get; private set; }

    /// <summary>The replicates that have at least one of them; every run has an outcome, the first quantity.</summary>
    public int StoredReplicates => Pooled[0].Difference.Replicates;

    /// <summary>The pairs with a run that was stored before some measures were.</summary>
    public long OlderPairs { get; private set; }

    public LeverCosts CostsOfArm { get; }

    public LeverCosts CostsOfSubtracted { get; }

    private Scenario Scenario => Pairs.Grid.Scenario;

    /// <summary>Worked out when asked for, so that memory does not grow with the cells.</summary>
    public List<Difference> In(int cell) => _runs.Only([cell]).Differences(_quantities);

    private void CountPairs(int cell)
    {
        foreach (var pair in Pairs.OfEveryone.In(cell))
        {
            if (pair is ({ } run, { } other))
            {
                FinishedPairs++;
                OlderPairs += run.HasEveryMeasure && other.HasEveryMeasure ? 0 : 1;
            }
        }

        var stored = _runs.In(cell).Count(pair => pair is (not null, not null));
        StoredPairs += stored;
        StoredCells += stored > 0 ? 1 : 0;
    }
}
