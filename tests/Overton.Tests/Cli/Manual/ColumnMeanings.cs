using System.Text.RegularExpressions;

namespace Overton.Tests;

internal sealed record DescribedColumn(string Table, string Name, string Meaning);

/// <summary>What the manual says of each column of a study's tables. A measure needs no entry here.</summary>
internal static class ColumnMeanings
{
    /// <summary>It has whatever makes a table gain columns.</summary>
    private const string WidestScenario = """
        shared_threads = 2
        series = "1 year"
        model = { topics = 1 }
        sweep = { pull = [0.4, 0.5] }
        group = [{ name = "GROUP", share = 0.1 }]
        intervention = [{ kind = "remove_posts", at = "1 year", lasts = "1 year" }, { kind = "plant_voices", at = "1 year" }]
        """;

    private const string SweptKey = "KEY";

    private const string OfTopic =
        "A [measure](model.md#measures) of a topic: at the run's end, or at that time. "
        + "`series.csv` has its mean over the runs in which it has a value.";

    private const string OfRun = "A [measure or cost](model.md#measures) of the whole run. Yes and no are 1 and 0.";
    private const string OfGroup =
        "That measure among the [group's](scenarios.md#groups) own attitudes, in one run or as a mean.";
    private const string Place = "Its number or name, as [scenarios](scenarios.md) defines them.";
    private const string Whose = "Whose attitude or post it is. Planted posts and lost turns have no identity.";
    private const string Share = "The share of runs with that outcome. A series has only `runaway`.";
    private const string MeanCost = "The mean of that cost.";

    /// <summary>By "column", or by "table: column" where a name has several meanings.</summary>
    private static readonly Dictionary<string, string> Meanings = new()
    {
        ["run"] = Place,
        ["cell"] = Place,
        ["arm"] = Place,
        ["replicate"] = Place,
        [SweptKey] = "The cell's value of a swept key, in a column named after the key.",
        ["block"] = "With `shared_threads`, the run's block. Cluster on it in your own analysis.",
        ["outcome"] =
            "`consensus`, `constrained` or `runaway`: the [outcome](model.md#outcome) of the run, or in a series of the topic.",
        ["GROUP.escaped_1"] = OfGroup,
        ["GROUP.escaped_expressed_1"] = OfGroup,
        ["rest.escaped_1"] = OfGroup,
        ["rest.escaped_expressed_1"] = OfGroup,
        ["runs"] = "The number of runs behind the row.",
        ["consensus"] = Share,
        ["constrained"] = Share,
        ["runaway"] = Share,
        ["state"] = "The outcome of at least half of the runs (of two, the more polarized), or `none`.",
        ["calm_when_lifted"] = "The number of runs that were not runaway at their last lifting.",
        ["relapsed"] = "How many of those ended runaway.",
        ["relapse"] = "`relapsed` as a share of `calm_when_lifted`.",
        ["cells: time_to_relapse"] = "Its mean over the runs that relapsed.",
        ["started"] = "The number of runs in which an intervention started.",
        ["lifted"] = "The number of runs in which one was lifted.",
        ["pairs"] = "The number of runs that have their baseline run beside them.",
        ["difference"] = "The arm's runaway share minus the baseline's. Below 0, the arm helps.",
        ["prevented"] = "The `preventable` pairs in which the arm did not end runaway.",
        ["reversed"] = "The `reversible` pairs in which the arm did not end runaway.",
        ["backfired"] = "The `calm` pairs in which the arm ended runaway.",
        ["preventable"] = "The pairs whose baseline ended runaway, and had no onset until after the arm started.",
        ["reversible"] =
            "The other pairs whose baseline ended runaway: its onset came first, or the arm never started.",
        ["calm"] = "The pairs whose baseline did not end runaway.",
        ["prevention"] = "`prevented` as a share of `preventable`.",
        ["reversal"] = "`reversed` as a share of `reversible`.",
        ["backfire"] = "`backfired` as a share of `calm`.",
        ["efficacy"] = "(`prevented` + `reversed` − `backfired`) as a share of the baseline's runaways.",
        ["untouched_outcome"] =
            "The outcome among free people and against the untouched window, where an arm can change either.",
        ["measure"] = "A measure of the [scorecard](statistics.md#the-scorecard), or a group's cost.",
        ["baseline"] = "The baseline's mean over the pairs.",
        ["scorecard: value"] = "The arm's mean over the pairs.",
        ["scorecard: difference"] = "The mean paired difference. Below 0 is better.",
        ["reading"] = "`better`, `worse`, `cannot tell` or `all equal`; `absent` if the runs were stored without it.",
        ["by_definition"] = "1 if free people and the untouched window do not share the change.",
        ["judged_by"] = "What the study is judged by.",
        ["verdict"] = "The whole [verdict](statistics.md#verdicts), in words.",
        ["grade"] =
            "The effect on the judged measure alone, so read `but` too: "
            + string.Join(", ", Enum.GetValues<Grade>().Select(grade => $"`{Words.Of(grade)}`"))
            + ".",
        ["but"] = "The other measures that are clearly worse, with spaces between them.",
        ["so_far"] = "1 if the verdict says so.",
        ["while_in_force"] = "1 if the verdict says so.",
        ["group"] = "A group's name, or `rest` for the people in none.",
        ["people"] = "The number of its members.",
        ["groups: escaped"] = OfGroup,
        ["groups: escaped_expressed"] = OfGroup,
        ["topic"] = "The topic's number.",
        ["time"] = "When the sample was taken.",
        ["series: in_force"] =
            "1 if anything is in force for the next post, or for the run's last. `series.csv` has the share of such runs.",
        ["person"] = Whose,
        ["author"] = Whose,
        ["identity"] = Whose,
        ["attitude"] = "What that identity holds on the topic.",
        ["share"] = "That identity's part of its owner's recent posts on the topic.",
        ["network"] = "The label of the network.",
        ["id"] = "The person's id in the network's file.",
        ["post"] = "The number of the turn.",
        ["thread"] = "The number of its thread.",
        ["parent"] = "The post that it replies to.",
        ["value"] = "The attitude that was posted. A lost turn has none.",
        ["status"] = "`posted`, `removed` or `suspended`.",
        ["posts: planted"] = "1 for a planted voice.",
        ["repliers"] = "The number of people who replied.",
        ["hidden_from"] = "How many of them were not shown the post.",
    };

    public static IEnumerable<DescribedColumn> All()
    {
        var grid = new Design(Scenario.Parse(WidestScenario)).Grid;
        var cells = PoolTables.CellColumns(grid).Columns;
        var effects = PoolTables.EffectColumns(grid).Columns;
        var onlyInSummary = PoolTables
            .SummaryColumns(grid)
            .Columns.ExceptBy(cells.Concat(effects).Select(column => column.Name), column => column.Name);
        return
        [
            .. Describe("runs", RunsTable.ColumnsOf(grid).Columns),
            .. Describe("cells", cells),
            .. Describe("effects", effects),
            .. Describe("summary", onlyInSummary),
            .. Describe("scorecard", ScoreTables.ScoreColumns(grid, byGroup: false).Columns),
            .. Describe("verdicts", ScoreTables.VerdictColumns(grid).Columns),
            .. Describe("groups", GroupTables.ColumnsOf(grid).Columns),
            .. Describe("series", SeriesTables.SampleColumns(grid).Columns),
            .. Describe("series", SeriesTables.MeanColumns(grid, byGroup: true).Columns),
            .. Describe("trajectories", TrajectoryTable.Columns),
            .. Describe("people", PeopleTable.Columns().Columns),
            .. Describe("posts", ReplayTables.PostColumns().Columns),
        ];
    }

    public static string Of(string table, string column)
    {
        if (Meanings.TryGetValue($"{table}: {column}", out var meaning) || Meanings.TryGetValue(column, out meaning))
        {
            return meaning;
        }

        var isOfTopic = MeasureTable.OfTopic.Any(measure => measure.Name == WithoutTopic(column));
        var isOfRun = MeasureTable.OfRun.Any(measure => measure.Name == column);
        return table switch
        {
            "runs" or "series" when isOfTopic => OfTopic,
            "runs" when isOfRun => OfRun,
            "cells" when MeasureTable.PooledCosts.Any(cost => cost.Name == column) => MeanCost,
            _ => throw new KeyNotFoundException(
                $"Describe the column {column} of {table} in {nameof(ColumnMeanings)}."
            ),
        };
    }

    private static IEnumerable<DescribedColumn> Describe(string table, IEnumerable<Column> columns)
    {
        var names = columns.Select(column => column.Name == "pull" ? SweptKey : column.Name).ToList();
        var intervalEnds = names.SelectMany(name => new[] { $"{name}_low", $"{name}_high" });
        return names
            .Except(intervalEnds)
            .Select(name => new DescribedColumn(table, WithoutTopic(name), Of(table, name)));
    }

    private static string WithoutTopic(string column) => Regex.Replace(column, "_1$", "");
}
