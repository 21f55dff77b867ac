using Overton.Interventions;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies.Layout;

namespace Overton.Reports.Charts;

/// <summary>A run to draw over time.</summary>
internal sealed record Example(string Title, Condition Condition, Trajectory Trajectory, RunResult Result)
{
    public ModelSettings Model => Condition.Model;

    /// <summary>A policy's run that was stored without its periods has none.</summary>
    public IReadOnlyList<Period> Periods { get; init; } = Trajectory.Periods;

    /// <summary>A row for each intervention; none for a policy.</summary>
    public IReadOnlyList<ForceRow> Each => [.. Condition.Interventions.Select(RowOf)];

    /// <summary>The times at which something is known to have been in force.</summary>
    public IReadOnlyList<TrajectoryPanel.Interval> InForce
    {
        get
        {
            var started = Periods.Where(period => period.Start < Duration);
            List<TrajectoryPanel.Interval> known =
            [
                .. started.Select(period => new TrajectoryPanel.Interval(period.Start, Math.Min(period.End, Duration))),
            ];
            if (known.Count > 0 || Result.IntervenedAt is not { } start)
            {
                return known;
            }

            // Without periods, the time in force tells whether there was one unbroken stretch.
            long[] ends = [Duration, Result.LiftedAt ?? Duration];
            var fitting = ends.Where(end => end - start == PostsInForce).Take(1);
            return [.. fitting.Select(end => new TrajectoryPanel.Interval(start, end))];
        }
    }

    /// <summary>Whether something was in force at times that <see cref="InForce"/> does not hold.</summary>
    public bool HasUnknownPeriods
    {
        get
        {
            var known = InForce;
            if (known.Count == 0)
            {
                return Result.IntervenedAt < Duration;
            }

            return Periods.Count > 0 && PostsInForce > Period.PostsCovered(Periods, Duration);
        }
    }

    private long Duration => Trajectory.Shape.Duration;

    private long? PostsInForce => Result["in_force"] is { } share ? (long)Math.Round(share * Duration) : null;

    private ForceRow RowOf(Intervention intervention, int index)
    {
        var own = Periods.Where(period => period.Index == index && period.Start < Duration);
        var spans = own.Select(period => new ForceRow.Span(Years(period.Start), Years(period.End), Share: 1));
        return new ForceRow(index + 1, ForceRow.StyleOf(intervention), [.. spans]);
    }

    private double Years(long time) => Say.InYears(Math.Min(time, Duration), Model.Agents);
}
