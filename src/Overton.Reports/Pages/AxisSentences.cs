using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>The lowest and highest runaway share along a swept key, in the arm that the key belongs to.</summary>
internal static class AxisSentences
{
    private const int MostValuesCompared = 200;
    private const int MostCasesCompared = 20;

    /// <summary>Null where there are too many values for their extremes to mean much, or too few with runs.</summary>
    public static ListItem? Of(RunStore store, int axis, ArmRuns arm)
    {
        var keys = store.Scenario.Axes[axis].Keys;
        var mostCompared = keys.Count > 1 ? MostCasesCompared : MostValuesCompared;
        if (store.Scenario.Axes[axis].Rows.Count > mostCompared)
        {
            return null;
        }

        var points = PointsAlong(store, axis, arm);
        if (points.Count < 2)
        {
            return null;
        }

        var names = keys.Where(key => key.Affects(arm.Index)).Select(key => key.Name);
        var isComplete = arm.Pool[Counter.Runs] == (double)arm.Cells.Count * store.Scenario.Replicates;
        var lead = $"Across {Say.List([.. names])}{(isComplete ? "" : ", in the runs finished so far")},";
        var subject = arm.Index == 0 ? "the baseline's runaway share" : $"the runaway share under “{arm.Name}”";
        return new ListItem(lead, $"{subject} {Range(points, arm)}");
    }

    private static string Range(List<Point> points, ArmRuns arm)
    {
        var lowest = points.MinBy(point => point.Share.Value)!;
        var highest = points.MaxBy(point => point.Share.Value)!;
        if (lowest.Share.Value == highest.Share.Value)
        {
            var sameInterval = points.TrueForAll(point => point.Share == lowest.Share);
            var share = sameInterval ? Say.Percent(lowest.Share) : Say.Percent(lowest.Share.Value);
            return Say.Sentences($"stayed at {share}.", ExcessAt(points.MaxBy(point => point.Costs.Excesses.Count)!));
        }

        return Say.Sentences(
            $"ranged from {lowest.Text} to {highest.Text}.",
            lowest.Share.High >= highest.Share.Low ? "Those two intervals overlap." : null,
            ExcessAt(lowest),
            CourseAt(lowest, arm),
            CourseAt(highest, arm)
        );
    }

    private static string? ExcessAt(Point point)
    {
        var excesses = point.Costs.Excesses;
        return excesses.Count == 0
            ? null
            : $"At {point.Setting} it {CostSentences.Did(excesses)} in "
                + $"{Say.OutOf(excesses.Count, point.Costs.Runs)} runs.";
    }

    /// <summary>A long intervention can seem to give lasting calm only because the run ended before it did.</summary>
    private static string? CourseAt(Point point, ArmRuns arm)
    {
        var runs = point.Pool[Counter.Runs];
        var started = point.Pool[Counter.Started];
        var lifted = point.Pool[Counter.Lifted];
        if (arm.Index == 0 || (started == runs && (!arm.IsTemporary || lifted == runs)))
        {
            return null;
        }

        var what = arm.HasParts && arm.Course.PartlyLifted > 0 ? "had a part lifted" : "was lifted";
        var often = arm.IsWatched && lifted > 0 ? " at least once" : "";
        return $"At {point.Setting} it started in {Say.OutOf(started, runs)} runs and {what}{often} in {lifted}.";
    }

    /// <summary>Each value that has runs, pooled over the other axes.</summary>
    private static List<Point> PointsAlong(RunStore store, int axis, ArmRuns arm)
    {
        List<Point> points = [];
        foreach (var cells in arm.Cells.GroupBy(cell => store.Grid.RowOf(cell, axis)))
        {
            var pool = store.PoolOf(cells, arm.Index);
            if (pool.Runaway is { } share)
            {
                var setting = Say.Cell(store.Grid, cells.First(), [axis], arm.Index);
                points.Add(new Point(setting, share, pool, store.CostsOf(cells, arm.Index)));
            }
        }

        return points;
    }

    private sealed record Point(string Setting, Measure Share, Pool Pool, LeverCosts Costs)
    {
        public string Text => $"{Say.Percent(Share)} at {Setting}";
    }
}
