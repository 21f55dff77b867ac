using System.Globalization;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>
/// Keeps tables from being rebuilt out of fewer runs than they hold, as when journal/ was not copied whole.
/// </summary>
internal static class EarlierTables
{
    public static void RequireNoLoss(RunStore store)
    {
        var missing = MissingRuns.Find(store.Design, store.Done).Count;
        var lost = RowsCountedInSummary(store.Folder) - (store.Grid.Runs - missing);

        // Runs that were added since can make up for the number of those that were lost.
        if (missing > 0)
        {
            lost = Math.Max(lost, RowsWithoutStoredRun(store));
        }

        if (lost > 0)
        {
            throw InputException.In(
                store.Folder.Path,
                $"the tables hold {lost} more {(lost == 1 ? "run" : "runs")} than journal/ and "
                    + $"{Manifest.FileName} can give, so they were left as they are. Copy the folder again, whole; "
                    + "or compute what is missing with overton run"
            );
        }
    }

    public static long RowsCountedInSummary(ResultsFolder folder)
    {
        var rows = 0L;
        foreach (var row in ReadRows(folder.PathOf(OutputFiles.Summary), ["runs"]))
        {
            rows += long.TryParse(row[0], CultureInfo.InvariantCulture, out var runs) ? runs : 0;
        }

        return rows;
    }

    /// <summary>Rows are matched by arm and swept values, since a study that grows is numbered afresh.</summary>
    private static long RowsWithoutStoredRun(RunStore store)
    {
        var design = store.Design;
        string[] columns = ["replicate", "arm", .. store.Grid.Keys.Select(key => key.Name)];
        var conditions = ConditionsByLabel(design);
        var arms = store.Scenario.Arms.Index().ToDictionary(arm => Label(arm.Item.Name), arm => arm.Index);
        var lost = 0L;
        foreach (var row in ReadRows(store.Folder.PathOf(OutputFiles.Runs), columns))
        {
            if (
                arms.TryGetValue(row[1].ToLowerInvariant(), out var arm)
                && conditions.TryGetValue(Label(store.Grid, arm, row[2..]), out var condition)
                && int.TryParse(row[0], CultureInfo.InvariantCulture, out var replicate)
            )
            {
                var isInDesign = replicate >= 1 && replicate <= store.Scenario.Replicates;
                lost += isInDesign && store.Done[(int)design.SlotOf(condition, replicate)] ? 0 : 1;
            }
        }

        return lost;
    }

    private static Dictionary<string, int> ConditionsByLabel(Design design)
    {
        var conditions = new Dictionary<string, int>();
        foreach (var cell in design.Grid.AllCells)
        {
            var values = Array.ConvertAll(design.Grid.PlainValuesOf(cell), Csv.Format);
            for (var arm = 0; arm < design.Grid.Arms; arm++)
            {
                conditions[Label(design.Grid, arm, values)] = design.ConditionOf(cell, arm);
            }
        }

        return conditions;
    }

    private static string Label(string arm) => Csv.Format(arm).ToLowerInvariant();

    private static string Label(Grid grid, int arm, string[] values) =>
        $"{arm}\n{string.Join('\n', values.Where((_, key) => grid.Keys[key].Affects(arm)))}";

    /// <summary>Each row's fields in these columns; a column or a file that is not there gives nothing.</summary>
    private static IEnumerable<string[]> ReadRows(string path, string[] columns)
    {
        if (!File.Exists(path))
        {
            yield break;
        }

        int[]? places = null;
        foreach (var fields in Csv.Read(path))
        {
            if (places is null)
            {
                places = Array.ConvertAll(columns, column => Array.IndexOf(fields, Csv.Format(column)));
                continue;
            }

            yield return Array.ConvertAll(places, place => fields.ElementAtOrDefault(place) ?? "");
        }
    }
}
