using Overton.Engine;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>
/// A stored run's trajectory and series. What the journal cannot give is computed again, if this engine can.
/// </summary>
internal static class Recordings
{
    public static Trajectory? FindOrRepeatTrajectory(
        this RunStore store,
        RunPlace place,
        CancellationToken cancellation
    )
    {
        var stored = store.TrajectoryOf(place);
        if (stored is not null || !store.Has(place) || !CanRepeat(store))
        {
            return stored;
        }

        var batch = NewBatch(store, place);
        var trajectory = Trajectory.For(store.Scenario, batch.Shape);
        Recorder.Record(batch, new RunRecording(series: null, trajectory), cancellation);
        return trajectory;
    }

    /// <summary>
    /// Null for a run that has not been computed with the scenario's series yet; overton run does that.
    /// </summary>
    /// <exception cref="InputException">It was, but its series is lost and cannot be computed here.</exception>
    public static RunSeries? FindOrRepeatSeries(
        this RunStore store,
        RunPlace place,
        CancellationToken cancellation,
        int? group = null
    )
    {
        cancellation.ThrowIfCancellationRequested();
        if (!store.HasSeries(place))
        {
            return null;
        }

        if (store.SeriesOf(place, group) is { } stored)
        {
            return stored;
        }

        if (!CanRepeat(store))
        {
            throw InputException.In(
                store.Folder.Path,
                "journal/ lacks the series of a run, and it cannot be computed here, "
                    + "so the tables were left as they are. Copy the folder again, whole"
            );
        }

        var batch = NewBatch(store, place);
        var series = new RunSeries(store.SeriesSamplingOf(place.Cell));
        Recorder.Record(batch, new RunRecording(series, trajectory: null), cancellation);
        return group is { } members ? series.Among(members) : series;
    }

    private static bool CanRepeat(RunStore store) =>
        !store.Scenario.LacksPolicyCode && store.Folder.Manifest.IsOfThisEngine;

    private static Batch NewBatch(RunStore store, RunPlace place) =>
        new(
            [store.Grid.ConditionOf(place.Cell, place.Arm)],
            store.Scenario.Seed,
            place.Replicate,
            sharedThreads: store.Scenario.SharedThreads
        );
}
