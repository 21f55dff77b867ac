using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>The part of a study's page that gives its results by group.</summary>
internal static class GroupSection
{
    /// <summary>A longer table pools the cells.</summary>
    private const int MostRows = 32;

    public static void AddTo(Page page, RunStore store, List<GroupScores> arms)
    {
        if (Definition(store.Scenario) is { } definition)
        {
            page.Section("For whom").Paragraph($"{definition} This is Overton's own extension of the model.");
        }

        if (store.Scenario.Model.GroupNames.Count == 0)
        {
            return;
        }

        foreach (var sentence in GroupScores.ForWhom(arms))
        {
            page.Paragraph(sentence);
        }

        var scores = arms.SelectMany(arm => arm.OfGroups).SelectMany(each => each).ToList();
        if (scores.Exists(score => score.Difference.Pairs > 0))
        {
            AddScorecards(page, store, arms, scores);
        }

        // These have intervals where there is no arm to compare, and runs of every release have them.
        if (store.Grid.Arms == 1 || scores.Exists(score => score.IsAbsent))
        {
            AddEscapes(page, store);
        }
    }

    private static void AddScorecards(Page page, RunStore store, List<GroupScores> arms, List<Score> scores)
    {
        var hasArms = store.Grid.Arms > 1;
        var paid = scores.Where(score => score.Difference.Value > 0).Select(score => score.Quantity).ToHashSet();
        foreach (var (group, name) in store.Scenario.Model.GroupNames.Index())
        {
            List<ScoreRow> rows = [];
            foreach (var alike in arms.Where(arm => arm.OfGroups[group].Count > 0).GroupBy(arm => arm.People))
            {
                var ofArms = alike.Select(arm => new ScoreRow(arm.Name, arm.OfGroups[group].FindAll(IsShown))).ToList();
                var all = ScoreRow.WithBaseline(ofArms, alike.First().NameOf(Arm.Baseline));
                rows.AddRange(hasArms ? all : all[..1]);
            }

            if (rows.Count > 0)
            {
                page.Paragraph($"Among {HeadingOf(store, group, name)}:");
                page.Table(WithChanges(ScoreTable.Of("arm", rows), rows));
            }
        }

        var cells = store.Scenario.Sweeps(PeopleReader.Key) ? "the cells with that file" : "the cells";
        var marks =
            $"In brackets is the paired difference from the baseline. {ScoreTable.KeyTo(scores)} A mark takes each "
            + "measure alone, while “clearly worse” allows for the number of measures and groups. "
            + $"{OutputFiles.GroupScorecard} has the intervals, and each cell.";
        const string Redefined = "A moved window or planted voices can change a group's runaway by definition.";
        var note = Say.Sentences(
            $"The people in no group are called {Subgroup.Rest}.",
            store.Grid.Cells > 1 ? $"A row is pooled over {cells} in which the group has members." : null,
            hasArms ? marks : null,
            store.Scenario.MayRedefine ? Redefined : null
        );
        page.Paragraph(note, "faint");

        bool IsShown(Score score) => !score.Quantity.IsCost || paid.Contains(score.Quantity);
    }

    /// <summary>Adds its paired difference to each marked level.</summary>
    private static TextTable WithChanges(TextTable table, List<ScoreRow> rows)
    {
        var lines = table.Rows.Zip(rows, (line, row) =>
            line.Skip(1).Zip(row.Scores, WithChange).Prepend(line[0]).ToList()
        );
        return new TextTable(table.Header, [.. lines]);

        static object WithChange(object cell, Score score) =>
            cell is Mark mark && score.Difference is { UnequalPairs: > 0, Mean: { } mean }
                ? mark with
                {
                    Level = $"{mark.Level} ({Amounts.Change(score.Quantity, mean).Replace(" points", "")})",
                }
                : cell;
    }

    private static string HeadingOf(RunStore store, int group, string name)
    {
        var sizes = SizesOf(store, store.Grid.DistinctCells(0), arm: 0, group);
        return sizes.Distinct().ToList() switch
        {
            [] => $"“{name}”",
            [1] => $"“{name}”, 1 person",
            var several => $"“{name}”, {Range(several)} people",
        };
    }

    private static IEnumerable<int> SizesOf(RunStore store, IEnumerable<int> cells, int arm, int group) =>
        cells
            .Select(cell => store.Runs(cell, arm).OfType<RunResult>().FirstOrDefault()?.Groups[group].People ?? 0)
            .Where(size => size > 0);

    private static void AddEscapes(Page page, RunStore store)
    {
        var grid = store.Grid;
        var groups = store.Scenario.Model.GroupNames.Count;
        var isByCell = grid.Cells > 1 && (long)grid.Cells * grid.Arms * groups <= MostRows;
        List<IReadOnlyList<object>> rows = [];
        List<string> header = ["arm", "group", "people", "escaped", "escaped and expressed"];
        if (isByCell)
        {
            header.Insert(0, "cell");
            foreach (var cell in grid.AllCells)
            {
                var label = Say.Cell(grid, cell);
                rows.AddRange(RowsOf(store, [cell]).Select(row => row.Prepend(label).ToList()));
            }
        }
        else
        {
            rows.AddRange(RowsOf(store, [.. grid.AllCells]));
        }

        var pooling =
            grid.Cells > 1 && !isByCell ? "They are pooled over the cells in which the group has members." : null;
        var note = Say.Sentences(
            "These are mean shares of a group's own attitudes at the end of a run, on the topic where the group's "
                + "share is highest in that run.",
            pooling,
            $"A group without members has no row, and {Subgroup.Rest} is the people in none.",
            "Each cell and topic is in groups.csv."
        );
        page.Table(new TextTable(header, rows)).Paragraph(note, "faint");
    }

    /// <summary>Who has values of their own, in sentences; null if nobody has.</summary>
    public static string? Definition(Scenario scenario)
    {
        var files = scenario.PeopleFiles.ToList();
        List<string> sentences = [];
        if (files.Count > 0)
        {
            var names = Say.List([.. files.Select(file => file.Name).Distinct()], "or");
            sentences.Add($"The file {names} gave people their own values or groups.");
        }

        if (files.FindAll(file => file.IsShuffled) is { Count: > 0 } shuffled)
        {
            var labels = Say.List([.. shuffled.Select(file => $"“{file}”")]);
            var rows = files.Count == 1 ? "Its rows" : $"In {labels}, the rows";
            sentences.Add($"{rows} were dealt to people at random in each replicate.");
        }

        sentences.AddRange(scenario.Model.Groups.Select(group => Definition(scenario, group)));
        return sentences.Count == 0 ? null : Say.Sentences(sentences);
    }

    private static string Definition(Scenario scenario, Subgroup group)
    {
        var roster = scenario.Model.Roster;
        var isListed = roster?.GroupNames.Contains(group.Name, Subgroup.SameName) ?? false;
        List<string> fields = [];
        foreach (var setting in Subgroup.Settings.Where(setting => !isListed || setting.Key != "share"))
        {
            if (scenario.Sweeps(GroupReader.KeyOf(group, setting.Key)))
            {
                fields.Add($"a varied {setting.Key}");
            }
            else if (setting.Get(group) is { } value)
            {
                fields.Add($"{setting.Key} = {SweptValues.Exact(value, scenario)}");
            }
        }

        if (isListed)
        {
            return $"Members of “{group.Name}” had {Say.List(fields)}, unless the file gave them their own values.";
        }

        var among = roster?.GroupNames.Count > 0 ? " from the people whom the file puts in no group" : "";
        return $"The group “{group.Name}” was drawn at random in each replicate{among}, with {Say.List(fields)}.";
    }

    private static IEnumerable<object[]> RowsOf(RunStore store, int[] cells)
    {
        foreach (var (arm, definition) in store.Scenario.Arms.Index())
        {
            foreach (var (group, name) in store.Scenario.Model.GroupNames.Index())
            {
                var sizes = SizesOf(store, cells, arm, group).ToList();
                if (sizes.Count == 0)
                {
                    continue;
                }

                var escaped = store.PoolOf(cells, arm, Measurand.Share(run => run.Groups[group].Escaped.Max()));
                var expressed = store.PoolOf(
                    cells,
                    arm,
                    Measurand.Share(run => run.Groups[group].EscapedExpressed.Max())
                );
                yield return [definition.Name, name, Range(sizes), Share(escaped.Mean), Share(expressed.Mean)];
            }
        }
    }

    private static string Range(List<int> sizes) =>
        sizes.Min() == sizes.Max() ? $"{sizes[0]}" : $"{sizes.Min()} to {sizes.Max()}";

    /// <summary>One run, or runs that are all alike, say nothing of how far the mean could be off.</summary>
    private static string Share(Measure? mean)
    {
        const double LeastWidth = 1e-9;
        if (mean is not var (value, low, high))
        {
            return "-";
        }

        var hasInterval = double.IsFinite(high - low) && high - low > LeastWidth;
        return hasInterval ? Say.Percent(mean) : Say.Percent(value);
    }
}
