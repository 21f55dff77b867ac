namespace Overton.Studies.NetworkFiles;

/// <summary>Chooses the column of weights: never one of ids, and one of times only if it is named.</summary>
internal sealed class WeightChooser(
    EdgeTable table,
    IdColumns ids,
    ColumnChooser columns,
    NetworkOptions options,
    EdgeCollector edges
)
{
    private const string NameIt = "name the column of weights with weight = COLUMN";

    /// <summary>A log that was joined from parts starts again with each, but not this often.</summary>
    private const int MostFalls = 10_000;

    /// <summary>Seconds, and their thousandths, millionths and billionths.</summary>
    private static readonly double[] TimeUnits = [1, 1e3, 1e6, 1e9];

    /// <summary>Null if the edges have no weights.</summary>
    public int? Choose()
    {
        if (!edges.WantsWeights)
        {
            return null;
        }

        var after = Math.Max(ids.From, ids.To) + 1;
        if (table.Header is null && table.Rows.Take(1).Any(row => row[after].IsDictionary))
        {
            return after;
        }

        if (options.Weight is { } choice)
        {
            var chosen = columns.Find(choice, "weight");
            return ids.Holds(chosen)
                ? throw edges.Refusal(0, $"weight: column {table.Show(chosen)} holds ids; name another")
                : chosen;
        }

        return table.Header is { } header ? ByName(header) : ByPlace(after);
    }

    /// <summary>From 1979 to 2103.</summary>
    public static bool IsUnixTime(Cell cell)
    {
        var number = cell.Number ?? 0;
        foreach (var unit in TimeUnits)
        {
            if (number / unit is >= 3e8 and <= 4.2e9)
            {
                return true;
            }
        }

        return false;
    }

    private int? ByName(Row header)
    {
        var others = Enumerable.Range(0, header.Width).Where(column => !ids.Holds(column)).ToList();
        others.RemoveAll(column =>
            header[column].IsEmpty || table.KeyOf(column) == "type" || columns.HoldsRowNumbers(column)
        );
        if (others.FindAll(column => ColumnNames.IsWeight(table.KeyOf(column))) is [var named, ..])
        {
            return named;
        }

        // NodeXL leaves its column empty until edges are merged.
        if (
            others.FindAll(column => table.KeyOf(column) == "edgeweight") is [var merged]
            && table.Rows.Any(row => !row[merged].IsEmpty)
        )
        {
            return merged;
        }

        if (options.Weighted == true)
        {
            return header.Width == 2 ? ByPlace(2) : OnlyWeightAmong(others);
        }

        if (others.Count > 0)
        {
            edges.Note("no column is named weight (the option weight names another)");
        }

        return null;
    }

    private int OnlyWeightAmong(List<int> others)
    {
        var likely = others.FindAll(column => table.KeyOf(column).Contains("weight"));
        likely = likely.Count > 0 ? likely : others.FindAll(column => ColumnNames.IsAmount(table.KeyOf(column)));
        likely = likely.Count > 0 ? likely : others.FindAll(CouldHoldWeights);
        var found = likely.Count == 0 ? "no column looks like weights" : "several columns could hold the weights";
        return likely is [var only] ? only : throw edges.Refusal(0, $"weighted = true, but {found}; {NameIt}");
    }

    private bool CouldHoldWeights(int column)
    {
        var key = table.KeyOf(column);
        return !ColumnNames.IsTime(key)
            && !key.EndsWith("id", StringComparison.Ordinal)
            && !table.Rows.Any(row => row[column] is { IsWord: true, Truth: null })
            && !HoldsTimes(column);
    }

    private int? ByPlace(int after)
    {
        if (!table.Rows.Any(row => row.Width > after))
        {
            return options.Weighted == true && after > 2 ? throw edges.Refusal(0, $"weighted = true; {NameIt}") : null;
        }

        var isThird = Math.Abs(ids.From - ids.To) == 1 && (after == 2 || table.Rows.All(row => row[0].IsEmpty));
        if (!isThird || HoldsTimes(after))
        {
            var reason = isThird ? "holds Unix times, not weights" : "is not taken as weights";
            if (options.Weighted == true)
            {
                throw edges.Refusal(0, $"weighted = true, but column {after + 1} {reason}; {NameIt}");
            }

            edges.Note($"column {after + 1} {reason} (the option weight names a column)");
            return null;
        }

        if (
            table.Rows.FirstOrDefault(row => row.Width > after + 1) is { } wide
            && (wide.Width > after + 2 || !HoldsTimes(after + 1))
        )
        {
            throw edges.Refusal(
                wide.Line,
                $"{wide.Shown}: too many fields to tell which is the weight; "
                    + "a decimal comma needs quotes. "
                    + $"Otherwise name the columns of ids with columns = [FROM, TO], and {NameIt} "
                    + "or set weighted = false"
            );
        }

        if (options.Weighted is null && RisesLikeAClock(after))
        {
            throw edges.Refusal(
                0,
                $"column {after + 1} rises as times do; set weighted = false if it holds times, "
                    + $"or weight = {after + 1} if it holds weights"
            );
        }

        return after;
    }

    /// <summary>Public files give 0 for a time that is not known.</summary>
    private bool HoldsTimes(int column) =>
        table.Rows.All(row => row[column].IsMissing || row[column].Text is "0" or "-1" || IsUnixTime(row[column]))
        && table.Rows.Any(row => IsUnixTime(row[column]));

    /// <summary>As seconds since a study began do: they are large, and nearly all in order.</summary>
    private bool RisesLikeAClock(int column)
    {
        var rises = 0;
        var falls = 0;
        var last = 0.0;
        foreach (var row in table.Rows)
        {
            if (!row[column].IsWhole)
            {
                return false;
            }

            var number = row[column].Number ?? 0;
            rises += number > last ? 1 : 0;
            falls += number < last ? 1 : 0;
            last = number;
            if (falls > MostFalls)
            {
                return false;
            }
        }

        return rises >= 100 && rises > 10 * falls && last >= 10_000;
    }
}
