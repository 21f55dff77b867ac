using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>Writes every table of a results folder from its stored runs.</summary>
internal static class StudyTables
{
    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        var runs = RunsTable.ColumnsOf(store.Grid);
        runs.WriteCsv(folder, OutputFiles.Runs, RunsTable.RowsOf(store, cancellation));
        runs.WriteParquet(folder, OutputFiles.RunsParquet, RunsTable.RowsOf(store, cancellation));
        PoolTables.Write(store, folder, cancellation);
        ScoreTables.Write(store, folder, cancellation);
        if (store.Scenario.Model.GroupNames.Count > 0)
        {
            GroupTables.Write(store, folder, cancellation);
        }

        if (store.Scenario.NetworkFiles.Any())
        {
            PeopleTable.Write(folder, store.Scenario.NetworkFiles);
        }

        folder.Renew(OutputFiles.Series);
        folder.Renew(OutputFiles.SeriesParquet);
        folder.Renew(OutputFiles.GroupSeries);
        folder.Renew(OutputFiles.GroupSeriesParquet);
        if (store.Scenario.Series is not null)
        {
            SeriesTables.Write(store, folder, cancellation);
        }

        if (store.Scenario.Trajectories is not null)
        {
            TrajectoryTable.Write(folder, store, cancellation);
        }
    }
}
