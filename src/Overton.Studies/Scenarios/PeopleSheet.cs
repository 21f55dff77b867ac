using Overton.Settings;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>A header and a row for each person, from a table or from the nodes of a graph.</summary>
internal sealed record PeopleSheet(string File, Row Header, IReadOnlyList<Row> Rows, char? Separator)
{
    private const int MostTitleRows = 5;
    private const int MostNodeValues = 20_000_000;

    public bool HasTitle { get; private init; }

    public bool IsOfNodes { get; private init; }

    public static PeopleSheet OfTable(NetworkInput input, PeopleOptions options)
    {
        // With one column there is no separator, so a space or a comma belongs to its field.
        var sheet = Sheet.Open(input);
        var top = sheet.Rows.Take(MostTitleRows + 1).ToList();
        if (!input.IsWorkbook && top.Count > 0 && top[CountTitles(top, options)].Cells.Length == 1)
        {
            sheet = Sheet.OfText(input, '\t');
        }

        var rows = sheet.Rows.Take(MostTitleRows + Limits.MaxAgents + 2).ToList();
        var titles = CountTitles([.. rows.Take(MostTitleRows + 1)], options);
        var people = rows.Skip(titles + 1).ToList();
        if (rows.Count == 0 || people.Count > Limits.MaxAgents)
        {
            throw InputException.In(input.Name, $"allowed: a row of column names, then 1 to {Limits.MaxAgents} people");
        }

        var header = rows[titles];
        if (sheet.Separator != ',' && LacksNameOfRowNames(header, people))
        {
            header = new Row(header.Line, [Cell.Empty, .. header.Cells]);
        }

        return new PeopleSheet(input.Name, header, people, sheet.Separator) { HasTitle = titles > 0 };
    }

    /// <summary>Each attribute is a column. So is id: the node's name in a network, or its own id.</summary>
    public static PeopleSheet OfNodes(string file, DeclaredPeople people, bool idIsName)
    {
        var attributes = people
            .Nodes.SelectMany(node => node.Attributes.Keys)
            .Union(people.Defaults.Keys)
            .Where(attribute => attribute != "id")
            .ToList();
        if ((long)attributes.Count * people.Nodes.Count > MostNodeValues)
        {
            throw InputException.In(file, $"too many node attributes; allowed: up to {MostNodeValues} values in all");
        }

        var header = new Row(0, [new Cell("id"), .. attributes.Select(attribute => Cell.Of(attribute))]);
        return new PeopleSheet(file, header, [.. people.Nodes.Select(RowOf)], null) { IsOfNodes = true };

        Row RowOf(DeclaredNode node)
        {
            var id = idIsName ? node.ShownAs : node.Attributes.GetValueOrDefault("id") ?? node.Id!;
            return new Row(node.Line, [new Cell(id, IsQuoted: true), .. attributes.Select(each => CellOf(node, each))]);
        }

        Cell CellOf(DeclaredNode node, string attribute)
        {
            var text = node.Attributes.GetValueOrDefault(attribute) ?? people.Defaults.GetValueOrDefault(attribute, "");
            return text is "nan" or "NAN" ? Cell.Empty : Cell.Of(text);
        }
    }

    /// <summary>The header is the row that names the most columns to use, or failing that the first full one.</summary>
    private static int CountTitles(List<Row> top, PeopleOptions options)
    {
        var chosen = options.Columns.Values.Select(choice => choice?.Name).OfType<string>().ToList();
        var scores = top.ConvertAll(row =>
            row.Used.Count(cell =>
                PeopleColumns.KnownNameOf(cell) is not null
                || chosen.Contains(cell.Text, StringComparer.OrdinalIgnoreCase)
            )
        );
        var most = scores.DefaultIfEmpty().Max();
        if (most == 0)
        {
            return Math.Max(0, top.FindIndex(row => row.Filled > 1));
        }

        // One known word below a row as full as its own may be somebody's value.
        var best = scores.IndexOf(most);
        var filled = top[best].Filled;
        return most > 1 || filled == 1 || top.Take(best).All(row => row.Filled < filled) ? best : 0;
    }

    /// <summary>R's write.table gives each row a name, and that column none.</summary>
    private static bool LacksNameOfRowNames(Row header, List<Row> rows) =>
        header[0].IsQuoted && rows.TrueForAll(row => row[0].IsQuoted && row.Cells.Length == header.Cells.Length + 1);
}
