using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Writes trajectories.parquet: a row for each run, time, person, topic and identity.</summary>
internal static class TrajectoryTable
{
    public static IReadOnlyList<Column> Columns { get; } =
    [
        new("run", typeof(long)),
        new("time", typeof(long)),
        new("person", typeof(int)),
        new("topic", typeof(int)),
        new("identity", typeof(int)),
        new("attitude", typeof(float)),
        new("share", typeof(float)),
    ];

    public static void Write(OutputFolder folder, long run, Trajectory trajectory) =>
        ParquetTable.Write(folder, OutputFiles.Trajectories, Columns, RowsOf(run, trajectory));

    public static void WriteCsv(OutputFolder folder, long run, Trajectory trajectory)
    {
        string[] header = [.. Columns.Select(column => column.Name)];
        Csv.Write(folder, OutputFiles.TrajectoriesCsv, header, RowsOf(run, trajectory));
    }

    public static void Write(OutputFolder folder, RunStore store, CancellationToken cancellation) =>
        ParquetTable.Write(folder, OutputFiles.Trajectories, Columns, RowsOf(store, cancellation));

    private static IEnumerable<object?[]> RowsOf(long run, Trajectory trajectory)
    {
        var shape = trajectory.Shape;
        for (var sample = 0; sample < trajectory.Samples; sample++)
        {
            for (var person = 0; person < trajectory.People; person++)
            {
                for (var topic = 0; topic < shape.Topics; topic++)
                {
                    for (var identity = 0; identity < shape.Identities; identity++)
                    {
                        var point = trajectory[sample, person, topic, identity];
                        yield return
                        [
                            run,
                            trajectory.TimeOf(sample),
                            person + 1,
                            topic + 1,
                            identity + 1,
                            point.Attitude,
                            point.Share,
                        ];
                    }
                }
            }
        }
    }

    private static IEnumerable<object?[]> RowsOf(RunStore store, CancellationToken cancellation)
    {
        for (var run = 1L; run <= store.Grid.Runs; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            var place = store.Grid.Locate(run);
            var trajectory = store.FindOrRepeatTrajectory(place, cancellation);
            if (trajectory is null)
            {
                RequireNoLoss(store, place, run);
                continue;
            }

            foreach (var row in RowsOf(run, trajectory))
            {
                yield return row;
            }
        }
    }

    private static void RequireNoLoss(RunStore store, RunPlace place, long run)
    {
        if (store.Has(place) && File.Exists(store.Folder.PathOf(OutputFiles.Trajectories)))
        {
            throw InputException.In(
                store.Folder.Path,
                $"journal/ lacks the trajectory of run {run}, and it cannot be computed here, "
                    + "so the tables were left as they are. "
                    + $"Copy the folder again, whole; or move {OutputFiles.Trajectories} away"
            );
        }
    }
}
