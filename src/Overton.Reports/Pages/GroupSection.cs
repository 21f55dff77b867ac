using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>The part of a study's page that gives its results by group.</summary>
internal static class GroupSection
{
    /// <summary>A longer table pools the cells.</summary>
    private const int MostRows = 32;

    public static void AddTo(Page page, RunStore store)
    {
        if (Definition(store.Scenario) is { } definition)
        {
            page.Heading("People who differ").Paragraph($"{definition} This is Overton's own extension of the model.");
        }

        var grid = store.Grid;
        var groups = store.Scenario.Model.GroupNames.Count;
        if (groups == 0)
        {
            return;
        }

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
            $"The people in no group are called {Subgroup.Rest}, and a group without members has no row.",
            "Each cell and topic is in groups.csv."
        );
        page.Table(new TextTable(header, rows)).Paragraph(note, "faint");
    }

    /// <summary>Who has values of their own, in sentences; null if nobody has.</summary>
    public static string? Definition(Scenario scenario)
    {
        if (scenario.PeopleFile is { } file)
        {
            return $"The file {file.Name} gave people their own values or groups.";
        }

        var groups = scenario.Model.Groups;
        return groups.Count == 0 ? null : Say.Sentences(groups.Select(group => Definition(scenario, group)));
    }

    private static string Definition(Scenario scenario, Subgroup group)
    {
        List<string> fields = [];
        foreach (var setting in Subgroup.Settings)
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

        return $"The group “{group.Name}” was drawn at random in each replicate, with {Say.List(fields)}.";
    }

    private static IEnumerable<object[]> RowsOf(RunStore store, int[] cells)
    {
        foreach (var (arm, definition) in store.Scenario.Arms.Index())
        {
            foreach (var (group, name) in store.Scenario.Model.GroupNames.Index())
            {
                var sizes = cells
                    .Select(cell =>
                        store.Runs(cell, arm).OfType<RunResult>().FirstOrDefault()?.Groups[group].People ?? 0
                    )
                    .Where(size => size > 0)
                    .ToList();
                if (sizes.Count == 0)
                {
                    continue;
                }

                var escaped = store.PoolOf(cells, arm, run => run.Groups[group].Escaped.Max());
                var expressed = store.PoolOf(cells, arm, run => run.Groups[group].EscapedExpressed.Max());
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
        return hasInterval ? Say.Percent(new Measure(value, Math.Max(low, 0), Math.Min(high, 1))) : Say.Percent(value);
    }
}
