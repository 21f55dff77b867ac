using Overton.Studies.Files;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Cli.Describing;

/// <summary>The tables of a study's folder, typed by the columns that write them.</summary>
internal static class StudyColumns
{
    public static Dictionary<string, TableFile> TablesIn(ResultsFolder folder)
    {
        var grid = folder.Design.Grid;
        var ours = OutputFiles.TablesIn(folder);
        return TableFile.Present(
            new()
            {
                ["runs"] = Table(OutputFiles.Runs, OutputFiles.RunsParquet, RunsTable.ColumnsOf(grid).Columns),
                ["cells"] = Table(OutputFiles.Cells, null, PoolTables.CellColumns(grid).Columns),
                ["effects"] = Table(OutputFiles.Effects, null, PoolTables.EffectColumns(grid).Columns),
                ["summary"] = Table(OutputFiles.Summary, null, PoolTables.SummaryColumns(grid).Columns),
                ["scorecard"] = Table(
                    OutputFiles.Scorecard,
                    null,
                    ScoreTables.ScoreColumns(grid, byGroup: false).Columns
                ),
                ["scorecard_groups"] = Table(
                    OutputFiles.GroupScorecard,
                    null,
                    ScoreTables.ScoreColumns(grid, byGroup: true).Columns
                ),
                ["verdicts"] = Table(OutputFiles.Verdicts, null, ScoreTables.VerdictColumns(grid).Columns),
                ["groups"] = Table(OutputFiles.Groups, null, GroupTables.ColumnsOf(grid).Columns),
                ["people"] = Table(OutputFiles.People, OutputFiles.PeopleParquet, PeopleTable.Columns().Columns),
                ["series"] = Table(OutputFiles.Series, null, SeriesTables.MeanColumns(grid).Columns),
                ["run_series"] = Table(null, OutputFiles.SeriesParquet, SeriesTables.SampleColumns(grid).Columns),
                ["series_groups"] = Table(
                    OutputFiles.GroupSeries,
                    null,
                    SeriesTables.MeanColumns(grid, byGroup: true).Columns
                ),
                ["run_series_groups"] = Table(
                    null,
                    OutputFiles.GroupSeriesParquet,
                    SeriesTables.SampleColumns(grid, byGroup: true).Columns
                ),
                ["trajectories"] = Table(null, OutputFiles.Trajectories, TrajectoryTable.Columns),
            }
        );

        TableFile? Table(string? csv, string? parquet, IEnumerable<Column> columns) =>
            TableFile.Declared(Find(csv), Find(parquet), columns);

        // A people.csv beside a study without a network is the user's own.
        string? Find(string? name) =>
            name is not null && ours.Contains(name) ? TableFile.Find(folder.Path, name) : null;
    }
}
