using Overton.Engine;
using Overton.Model;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>Fills trajectories by running the engine.</summary>
internal static class TrajectoryRecorder
{
    /// <summary>Runs a batch to its end, and fills the trajectories of the lanes that have one.</summary>
    public static void Run(
        Batch batch,
        IReadOnlyList<Trajectory?> lanes,
        Action<long> advanced,
        CancellationToken cancellation
    )
    {
        // The lanes of a batch have one shape, and so the same times.
        var schedule = lanes.FirstOrDefault(lane => lane is not null);
        for (var sample = 0; sample < schedule?.Samples; sample++)
        {
            batch.AdvanceTo(schedule.TimeOf(sample), advanced, cancellation);
            for (var lane = 0; lane < lanes.Count; lane++)
            {
                lanes[lane]?.Record(sample, batch.Observe(lane));
            }
        }

        batch.AdvanceTo(batch.Shape.Duration, advanced, cancellation);
    }

    /// <summary>
    /// A stored run's trajectory. One that was never stored or is damaged is computed again, if this engine can.
    /// </summary>
    public static Trajectory? FindOrRepeatTrajectory(
        this RunStore store,
        RunPlace place,
        CancellationToken cancellation
    )
    {
        var stored = store.TrajectoryOf(place);
        var canRepeat = !store.Scenario.LacksPolicyCode && store.Folder.Manifest.IsOfThisEngine;
        if (stored is not null || !store.Has(place) || !canRepeat)
        {
            return stored;
        }

        var condition = store.Grid.ConditionOf(place.Cell, place.Arm);
        var trajectory = Trajectory.For(store.Scenario, Shape.Of(condition.Model));
        Run(new Batch([condition], store.Scenario.Seed, place.Replicate), [trajectory], _ => { }, cancellation);
        return trajectory;
    }
}
