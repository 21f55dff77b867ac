using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Refuses columns that the user did not choose, if they give a graph that people almost never form.</summary>
internal sealed partial class ShapeDoubts(EdgeTable table, IdColumns ids, PairSurvey pairs, EdgeCollector edges)
{
    /// <summary>Fewer rows take any shape by chance.</summary>
    private const int FewestRows = 3;

    private const int MostTwins = 10;

    private int Others => pairs.Width - Math.Max(ids.From, ids.To) - 1;

    private string Columns => $"columns {table.Show(ids.From)} and {table.Show(ids.To)}";

    private bool NamesRelation => ColumnNames.Relation().IsMatch(table.KeyOf(ids.To));

    public void CheckMatrix(Sheet sheet, NetworkOptions options)
    {
        var isWide = Others >= (table.Header is not null && ids.AreByPlace ? 1 : 2);
        var isDegenerate = pairs.People <= 2 || (Others >= 2 && HasManyZeros());
        if (
            pairs.Rows < FewestRows
            || !isWide
            || !isDegenerate
            || table.Rows.Any(row => row.Used.Any(MatrixLayout.IsForeign))
        )
        {
            return;
        }

        var wayOut = MatrixLayout.Find(sheet, options) is null
            ? "but it is not square; give it one row and one column for each person"
            : "so say format = \"matrix\"";
        throw edges.Refusal(
            0,
            $"{Columns} of this wide table give only {pairs.People} people. It looks like a matrix, {wayOut}. "
                + $"If each row is an edge, {ColumnDoubts.NameThem}"
        );
    }

    public void CheckPlaces()
    {
        if (pairs.Rows < FewestRows || table.Rows.Take(1).Any(row => row[ids.To + 1].IsDictionary))
        {
            return;
        }

        if ((WhyOtherColumns() ?? WhyRowKey()) is { } reason)
        {
            throw edges.Refusal(0, $"{reason}, so {Columns} may not be the ends of an edge; {ColumnDoubts.NameThem}");
        }

        if (WhyPeople() is { } sign)
        {
            var wayOut = Others > 0 ? ColumnDoubts.NameThem : $"say so with columns = [{ids.From + 1}, {ids.To + 1}]";
            throw edges.Refusal(
                0,
                $"column {table.Show(ids.From)} never repeats, and {sign}. This looks like a table of nodes, with one "
                    + $"person a row; give the table of edges, or if each row is an edge, {wayOut}"
            );
        }
    }

    /// <summary>Among the ids too, where an edge list has 0 only for one person.</summary>
    private bool HasManyZeros() =>
        2 * table.Rows.Count(row => row[ids.From].Amount == 0 || row[ids.To].Amount == 0) >= pairs.Rows
        && table.Rows.Average(row => row.Used.Count(cell => cell.Amount == 0)) >= pairs.Width / 3.0
        && (ids.AreByPlace || 4 * pairs.SelfLoops >= pairs.Rows);

    private string? WhyOtherColumns()
    {
        if (Others == 0)
        {
            return null;
        }

        if (2 * pairs.SelfLoops > pairs.Rows)
        {
            return "most rows would join someone to themselves";
        }

        if (FindBetterTwins() is { } twins)
        {
            return $"columns {table.Show(twins.From)} and {table.Show(twins.To)} are named as a pair";
        }

        if (Others >= 2 && table.Rows.Take(1000).Any(row => IsFraction(row[ids.From]) || IsFraction(row[ids.To])))
        {
            return "some ids would be fractions";
        }

        var isStar = pairs.Firsts == 1 || pairs.Seconds == 1;
        var namesPeople =
            NamesRelation
            || ColumnNames.People().IsMatch(table.KeyOf(ids.To)) && ColumnNames.People().IsMatch(table.KeyOf(ids.From));
        return isStar && !namesPeople && Enumerable.Range(ids.To + 1, Others).Count(CouldHoldIds) >= 2
            ? "one of the first two columns has the same value in every row"
            : null;
    }

    private static bool IsFraction(Cell cell) => cell.Number is { } number && !double.IsInteger(number);

    private bool CouldHoldIds(int column) =>
        !ColumnNames.IsAmount(table.KeyOf(column))
        && !ColumnNames.IsTime(table.KeyOf(column))
        && table.Rows.Take(1).Any(row => !IsFraction(row[column]) && !WeightChooser.IsUnixTime(row[column]));

    /// <summary>Such as From Name and To Name, if they look more like people than the first two columns do.</summary>
    private IdColumns? FindBetterTwins()
    {
        var keys = table.Header?.Used.Select(cell => cell.Key).ToList() ?? [];
        List<IdColumns> twins = [];
        foreach (var (from, key) in keys.Index())
        {
            if (Sending().Match(key) is { Success: true } match && !ColumnNames.IsTime(match.Groups["rest"].Value))
            {
                var rest = match.Groups["rest"].Value;
                var to = keys.FindIndex(other =>
                    Receiving().Match(other) is { Success: true } twin && twin.Groups["rest"].Value == rest
                );
                twins.AddRange(to < 0 ? [] : [new IdColumns(from, to)]);
            }
        }

        var areTwins = twins.Exists(twin => ids.Holds(twin.From) && ids.Holds(twin.To));
        var least = areTwins || pairs.Shared > 0 || NamesRelation ? pairs.People + 1 : FewestRows;
        var people = twins.Take(MostTwins).ToDictionary(twin => twin, twin => new PairSurvey(table.Rows, twin).People);
        return people.Keys.Where(twin => people[twin] >= least).MaxBy(twin => people[twin]);
    }

    /// <summary>A key shares small numbers with the ids beside it, but the two ends share more.</summary>
    private string? WhyRowKey()
    {
        var third = table.KeyOf(ids.To + 1);
        if (Others == 0 || pairs.Firsts < pairs.Rows || table.Header is null || !CouldHoldIds(ids.To + 1))
        {
            return null;
        }

        var columns = ColumnSurvey.Of(table.Rows, ids.From, 3);
        var namesPerson = ColumnNames.People().IsMatch(third) || ColumnNames.Relation().IsMatch(third);
        var isAlike =
            columns[1].SharedWith(columns[2]) >= FewestRows
            && columns[1].LikenessTo(columns[2]) >= Math.Max(0.5, columns[0].LikenessTo(columns[1]));
        return
            columns[0].AreNumbers
            && columns[2].AreNumbers == columns[1].AreNumbers
            && (namesPerson || (isAlike && !NamesRelation))
            ? "the first column never repeats, as if it numbered the rows"
            : null;
    }

    /// <summary>A star and a tree list each person once too, but have one hub, or one root.</summary>
    private string? WhyPeople()
    {
        var isShort = pairs.Rows == FewestRows && (table.Header is null || Others == 0);
        if (pairs.Firsts < pairs.Rows || pairs.Seconds == 1 || isShort || NamesRelation)
        {
            return null;
        }

        var second = table.Show(ids.To);
        if (pairs.Shared == 0)
        {
            return $"shares no value with column {second}";
        }

        var next = table.KeyOf(ids.To);
        var areNumbers = table.Rows.All(row => row[ids.To].IsMissing || row[ids.To].IsNumber);
        if (!areNumbers || ColumnNames.People().IsMatch(next))
        {
            return null;
        }

        // Numbers of groups, and ages, are also the ids of a few people. A root is in no row's first column.
        var hasNoRoot = pairs.Shared == pairs.Seconds || pairs.SelfLoops > 0;
        var areCodes =
            hasNoRoot
            && 3 * pairs.Seconds <= pairs.Rows
            && table.Rows.All(row => !(row[ids.To].Number > 2 * pairs.Seconds));
        var roots = pairs.Seconds - pairs.Shared;
        var areMeasures =
            (hasNoRoot && 3 * pairs.Seconds <= pairs.Rows) || (roots >= FewestRows && 4 * roots >= pairs.Seconds);
        return areCodes || (table.Header is not null && areMeasures) || ColumnNames.IsNode(table.KeyOf(ids.From))
            ? $"column {second} seems to hold a number for each, such as a group's"
            : null;
    }

    [GeneratedRegex(@"\A(from|source|src|sender|send|ego|tail)(?<rest>.+)\z|\A(?<rest>.+)(from|source|src)\z")]
    private static partial Regex Sending();

    [GeneratedRegex(
        @"\A(to|target|dst|destination|receiver|receive|recipient|alter|head)(?<rest>.+)\z"
            + @"|\A(?<rest>.+)(to|target|dst)\z"
    )]
    private static partial Regex Receiving();
}
