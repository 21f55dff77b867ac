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

        var recorder = NewRecorder(store, place, seriesInterval: null);
        var trajectory = Trajectory.For(store.Scenario, recorder.Batch.Shape);
        recorder.Finish([trajectory], _ => { }, cancellation);
        return trajectory;
    }

    /// <summary>
    /// Null for a run that has not been computed with the scenario's series yet; overton run does that.
    /// </summary>
    /// <exception cref="InputException">It was, but its series is lost and cannot be computed here.</exception>
    public static RunSeries? FindOrRepeatSeries(this RunStore store, RunPlace place, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!store.HasSeries(place))
        {
            return null;
        }

        if (store.SeriesOf(place) is { } stored)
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

        var recorder = NewRecorder(store, place, store.Scenario.Series);
        recorder.Finish([], _ => { }, cancellation);
        return recorder.Series[0];
    }

    private static bool CanRepeat(RunStore store) =>
        !store.Scenario.LacksPolicyCode && store.Folder.Manifest.IsOfThisEngine;

    private static Recorder NewRecorder(RunStore store, RunPlace place, ModelTime? seriesInterval)
    {
        var batch = new Batch([store.Grid.ConditionOf(place.Cell, place.Arm)], store.Scenario.Seed, place.Replicate);
        return new Recorder(batch, lanes: 1, seriesInterval);
    }
}
