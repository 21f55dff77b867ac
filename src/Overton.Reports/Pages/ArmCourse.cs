using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>What was in force in an arm's runs, as far as their results tell.</summary>
internal sealed class ArmCourse
{
    private static readonly RunMeasure Starts = MeasureTable.Run("starts");
    private static readonly RunMeasure InForceAtEnd = MeasureTable.Run("in_force_at_end");

    private RunningMean _timeInForce;

    public static RunMeasure InForce { get; } = MeasureTable.Run("in_force");

    /// <summary>The runs with a lifting that nevertheless ended with an intervention in force.</summary>
    public long PartlyLifted { get; private set; }

    /// <summary>The mean share of the time; null without runs, or for a policy whose runs did not store it.</summary>
    public double? TimeInForce => _timeInForce.Value;

    /// <summary>The fewest periods in a run that had any; null if none had.</summary>
    public int? FewestStarts { get; private set; }

    public int MostStarts { get; private set; }

    /// <summary>Whether, in some cell, a watched rule may start again up to the end.</summary>
    public bool WatchesToEnd { get; private set; }

    public static ArmCourse Of(RunStore store, IEnumerable<int> cells, int arm)
    {
        var course = new ArmCourse();
        foreach (var cell in cells)
        {
            var condition = store.Grid.ConditionOf(cell, arm);
            course.WatchesToEnd |= condition.Interventions.Any(each => CanRestartToEnd(each, condition.Model));
            foreach (var run in store.Runs(cell, arm).OfType<RunResult>())
            {
                course.Add(condition, run);
            }
        }

        return course;
    }

    /// <summary>Nothing starts or is lifted at the very end. False for a policy, which is never lifted.</summary>
    public static bool EndsInForce(Condition condition, RunResult run)
    {
        if (condition.Policy is null && run.ValueOf(InForceAtEnd) is { } stored)
        {
            return stored == 1;
        }

        // Runs stored without the measure follow from their onset.
        var end = Shape.Of(condition.Model).Duration;
        return Period.Of(condition, run.Onset).Any(period => period.Start < end && period.End >= end);
    }

    private static bool CanRestartToEnd(Intervention intervention, ModelSettings model)
    {
        var stopsEarly = intervention.Until?.ToPosts(model.Agents) < Shape.Of(model).Duration;
        return intervention is { Watch: not null, CanBeLifted: true } && !stopsEarly;
    }

    private static double? ScheduledShare(Condition condition, RunResult run)
    {
        if (condition.Policy is not null)
        {
            return null;
        }

        var end = Shape.Of(condition.Model).Duration;
        return (double)Period.PostsCovered(Period.Of(condition, run.Onset), end) / end;
    }

    private void Add(Condition condition, RunResult run)
    {
        // Runs stored in format 1 lack the measure.
        _timeInForce.Add(run.ValueOf(InForce) ?? ScheduledShare(condition, run));
        var starts = (int)(run.ValueOf(Starts) ?? Period.Derive(condition, run.Onset)?.Count ?? 0);
        if (starts > 0)
        {
            FewestStarts = Math.Min(FewestStarts ?? int.MaxValue, starts);
            MostStarts = Math.Max(MostStarts, starts);
        }

        PartlyLifted += run.LiftedAt is not null && EndsInForce(condition, run) ? 1 : 0;
    }
}
