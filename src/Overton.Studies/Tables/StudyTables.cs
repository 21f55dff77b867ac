namespace Overton.Studies;

/// <summary>Writes every table of a results folder from its stored runs.</summary>
internal static class StudyTables
{
    private static readonly string[] OutcomeColumns = ["runs", "consensus", "constrained", .. Csv.Columns("runaway"), "state"];
    private static readonly string[] RelapseColumns = ["calm_when_lifted", "relapsed", .. Csv.Columns("relapse"), "time_to_relapse"];

    private static readonly string[] EffectColumns =
    [
        "pairs", .. Csv.Columns("difference"), "prevented", "reversed", "backfired", "preventable", "reversible", "calm",
        .. Csv.Columns("prevention"), .. Csv.Columns("reversal"), .. Csv.Columns("backfire"),
    ];

    public static IReadOnlyList<Column> TrajectoryColumns { get; } =
    [
        new("run", typeof(long)), new("time", typeof(long)), new("person", typeof(int)), new("topic", typeof(int)), new("identity", typeof(int)),
        new("attitude", typeof(float)), new("share", typeof(float)),
    ];

    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        var grid = store.Grid;
        var runs = new RunsTable(grid);
        Csv.Write(folder, OutputFiles.Runs, [.. runs.Columns.Select(column => column.Name)], runs.Rows(store, cancellation));
        ParquetTable.Write(folder, OutputFiles.RunsParquet, runs.Columns, runs.Rows(store, cancellation));

        var lifts = grid.LiftsInterventions;
        string[] place = ["cell", "arm", .. grid.Keys.Select(key => key.Name)], relapse = lifts ? RelapseColumns : [];
        Csv.Write(folder, OutputFiles.Cells, [.. place, .. OutcomeColumns, .. relapse], ByCell(0, pool => [.. Outcomes(pool), .. lifts ? Relapses(pool) : []]));
        Csv.Write(folder, OutputFiles.Effects, [.. place, .. EffectColumns], ByCell(1, Effects));
        Csv.Write(
            folder, OutputFiles.Summary,
            ["arm", .. OutcomeColumns, .. EffectColumns, .. Csv.Columns("efficacy"), .. relapse],
            grid.Scenario.Arms.Select((arm, index) => Pool.Of(store, grid.AllCells, index)).Select(object?[] (pool, arm) =>
            [
                grid.Scenario.Arms[arm].Name, .. Outcomes(pool), .. arm == 0 ? new object?[EffectColumns.Length] : Effects(pool), .. Csv.Cells(pool.Efficacy),
                .. lifts ? Relapses(pool) : [],
            ]));

        if (grid.Scenario.NetworkFiles.Any())
        {
            Csv.Write(folder, OutputFiles.People, ["network", "person", "id"], grid.Scenario.NetworkFiles.SelectMany(
                network => network.Contents.Ids.Select(object?[] (id, person) => [network.ToString(), person + 1, id])));
        }

        if (grid.Scenario.Trajectories is not null)
        {
            ParquetTable.Write(folder, OutputFiles.Trajectories, TrajectoryColumns, AllTrajectories(store, cancellation));
        }

        IEnumerable<object?[]> ByCell(int firstArm, Func<Pool, object?[]> describe) =>
            from cell in firstArm < grid.Arms ? grid.AllCells : []
            let values = grid.PlainValuesOf(cell)
            from arm in Enumerable.Range(firstArm, grid.Arms - firstArm)
            select (object?[])[cell + 1, grid.Scenario.Arms[arm].Name, .. values, .. describe(Check(Pool.Of(store, [cell], arm)))];

        Pool Check(Pool pool) => cancellation.IsCancellationRequested ? throw new OperationCanceledException(cancellation) : pool;
    }

    public static IEnumerable<object?[]> TrajectoryRows(long run, Trajectory trajectory) =>
        from sample in Enumerable.Range(0, trajectory.Samples)
        from person in Enumerable.Range(0, trajectory.People)
        from topic in Enumerable.Range(0, trajectory.Shape.Topics)
        from identity in Enumerable.Range(0, trajectory.Shape.Identities)
        let point = trajectory[sample, person, topic, identity]
        select (object?[])[run, trajectory.TimeOf(sample), person + 1, topic + 1, identity + 1, point.Attitude, point.Share];

    private static IEnumerable<object?[]> AllTrajectories(RunStore store, CancellationToken cancellation)
    {
        for (var run = 1L; run <= store.Grid.Runs; run++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (cell, arm, replicate) = store.Grid.Locate(run);
            var trajectory = store.TrajectoryOf(cell, arm, replicate, cancellation);
            var isLost = trajectory is null && store.Has(cell, arm, replicate);
            if (isLost && File.Exists(store.Folder.PathOf(OutputFiles.Trajectories)))
            {
                throw new InputException(
                    $"{store.Folder.Path}: journal/ lacks the trajectory of run {run}, and it cannot be computed here, "
                    + $"so the tables were left as they are. Copy the folder again, whole; or move {OutputFiles.Trajectories} away");
            }

            foreach (var row in trajectory is null ? [] : TrajectoryRows(run, trajectory))
            {
                yield return row;
            }
        }
    }

    private static object?[] Outcomes(Pool pool) =>
    [
        pool[Count.Runs], Csv.Rounded(pool[Count.Consensus] / pool[Count.Runs]), Csv.Rounded(pool[Count.Constrained] / pool[Count.Runs]), .. Csv.Cells(pool.Runaway),
        pool.State is { } state ? Words.Of(state) : pool[Count.Runs] > 0 ? "none" : null,
    ];

    private static object?[] Effects(Pool pool) =>
    [
        pool[Count.Pairs], .. Csv.Cells(pool.Difference), pool[Count.Prevented], pool[Count.Reversed], pool[Count.Backfired],
        pool[Count.Preventable], pool[Count.Reversible], pool[Count.Calm], .. Csv.Cells(pool.Prevention), .. Csv.Cells(pool.Reversal), .. Csv.Cells(pool.Backfire),
    ];

    private static object?[] Relapses(Pool pool) =>
        [pool[Count.CalmWhenLifted], pool[Count.Relapsed], .. Csv.Cells(pool.Relapse), Csv.Rounded(pool[Count.TimeToRelapse] / pool[Count.Relapsed])];
}
