using Overton.Reports.Text;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>The runs that a study's report draws one by one, and a sentence on how they were chosen.</summary>
internal sealed record ExampleChoice(IReadOnlyList<Example> Examples, string Which)
{
    /// <summary>Runs without a stored trajectory are computed again. This is four runs of the default size.</summary>
    private const long MostPostsRepeated = 40_000_000;
    private const int MostRuns = 16;

    /// <summary>Every cell of a small study; or else the cell in which most happens.</summary>
    public static ExampleChoice Of(RunStore store, CancellationToken cancellation)
    {
        var hasEveryCell = store.Design.ExampleCells.Count == store.Grid.Cells;
        if (!hasEveryCell && FromLiveliestCell(store, cancellation) is { } chosen)
        {
            return chosen;
        }

        var cell = hasEveryCell ? "" : $" of the first cell ({Say.Cell(store.Grid, 0)}), whatever happened in it";
        return new ExampleChoice(
            [.. TrajectoryFigures.Examples(store, cancellation)],
            $"One run a panel: replicate 1{cell}, with the same random draws in each."
        );
    }

    /// <summary>Null if nothing happens anywhere, or if the runs cannot be had here in little time.</summary>
    private static ExampleChoice? FromLiveliestCell(RunStore store, CancellationToken cancellation)
    {
        var grid = store.Grid;
        var liveliest = grid.AllCells.Select(cell => ActivityIn(store, cell, cancellation)).MaxBy(each => each.Rank)!;
        if (liveliest.FirstReplicate is not { } replicate)
        {
            return null;
        }

        var places = ArmsToShow(store, liveliest, replicate)
            .Select(arm => new RunPlace(liveliest.Cell, arm, replicate));
        var examples = TrajectoryFigures.Examples(store, places, cancellation).ToList();
        if (examples.Count < Math.Min(2, grid.Arms))
        {
            return null;
        }

        var some = examples.Count < grid.Arms ? $" Only {Say.OutOf(examples.Count, grid.Arms)} arms are shown." : "";
        return new ExampleChoice(
            examples,
            $"One run a panel: replicate {replicate} of the cell with {Say.Cell(grid, liveliest.Cell)}, "
                + "with the same random draws in each. They were chosen, and need not be typical: no cell has more "
                + $"runs that {liveliest.What}, and this is its first replicate with one.{some}"
        );
    }

    /// <summary>The baseline, and as many arms as can be afforded, preferring those that end otherwise.</summary>
    private static List<int> ArmsToShow(RunStore store, Activity activity, int replicate)
    {
        var grid = store.Grid;
        var all = Enumerable.Range(0, grid.Arms).ToList();
        if (store.Design.IsRecorded(store.Design.ConditionOf(activity.Cell, 0), replicate))
        {
            return all;
        }

        var model = grid.ConditionOf(activity.Cell, 0).Model;
        var affordable = (int)Math.Min(MostRuns, MostPostsRepeated / model.Duration.ToPosts(model.Agents));
        if (affordable < Math.Min(2, grid.Arms))
        {
            return [];
        }

        var outcomes = all.ConvertAll(arm => store.Runs(activity.Cell, arm).ElementAt(replicate - 1)?.Outcome);
        return [.. all.OrderBy(arm => arm > 0 && outcomes[arm] == outcomes[0]).Take(affordable).Order()];
    }

    private static Activity ActivityIn(RunStore store, int cell, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var changed = new Activity(cell, Priority: 3, "end otherwise than their baseline");
        var runaway = new Activity(cell, Priority: 2, "end in runaway");
        var constrained = new Activity(cell, Priority: 1, "end constrained");
        var baseline = store.Runs(cell, 0).Select(run => run?.Outcome).ToList();
        for (var arm = 0; arm < store.Grid.Arms; arm++)
        {
            foreach (var (index, run) in store.Runs(cell, arm).Index())
            {
                changed.CountIf(run is not null && baseline[index] is { } own && own != run.Outcome, index + 1);
                runaway.CountIf(run?.Outcome == Outcome.Runaway, index + 1);
                constrained.CountIf(run?.Outcome == Outcome.Constrained, index + 1);
            }
        }

        return new[] { changed, runaway, constrained }.MaxBy(activity => activity.Rank)!;
    }

    /// <summary>The runs of a cell in which one kind of thing happens.</summary>
    private sealed record Activity(int Cell, int Priority, string What)
    {
        private int _runs;

        public int? FirstReplicate { get; private set; }

        /// <summary>By priority, and then by the number of runs.</summary>
        public long Rank => _runs == 0 ? 0 : ((long)Priority * int.MaxValue) + _runs;

        public void CountIf(bool happens, int replicate)
        {
            if (happens)
            {
                _runs++;
                FirstReplicate = Math.Min(FirstReplicate ?? replicate, replicate);
            }
        }
    }
}
