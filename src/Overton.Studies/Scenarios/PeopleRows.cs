using System.Globalization;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Turns the rows of a file of people into a roster, and reports all their mistakes together.</summary>
internal sealed class PeopleRows
{
    private readonly ValueReader _values = new(new Problems());
    private readonly Dictionary<string, int> _lineOfId = [];
    private readonly List<Subgroup> _groups = [];
    private readonly string _file;
    private readonly char? _separator;
    private readonly PeopleColumns _columns;

    private PeopleRows(Row header, char? separator, string file, int topics)
    {
        _file = file;
        _separator = separator;
        _columns = new PeopleColumns(header, file, topics, _values.Problems);
        _values.Problems.ThrowIfAny();
    }

    /// <summary>The ids are those of the network's file. Without one, the rows are the people in order.</summary>
    public static Roster Read(Sheet sheet, string file, int topics, IReadOnlyList<string>? ids)
    {
        var rows = sheet.Rows.Take(Limits.MaxAgents + 2).ToList();
        if (rows.Count == 0 || rows.Count > Limits.MaxAgents + 1)
        {
            throw InputException.In(file, $"allowed: a row of column names, then 1 to {Limits.MaxAgents} people");
        }

        var reader = new PeopleRows(rows[0], sheet.Separator, file, topics);
        if (rows.Count == 1)
        {
            throw InputException.In(file, "there are no people under the names of the columns");
        }

        var whole = rows.Skip(1).Where(reader.FitsHeader);
        var people = ids is null ? reader.ReadInOrder(whole) : reader.ReadById(whole, ids);
        reader._values.Problems.ThrowIfAny();
        return new Roster(people, reader._groups.ConvertAll(group => group.Name));
    }

    /// <summary>pandas writes 12.0 for the id 12, and R writes 1e+05.</summary>
    private static string Respelled(Cell id)
    {
        var isFloat = id.Text.AsSpan().ContainsAny('.', '+') && !IdSpellings.IsRounded(id.Text);
        return isFloat && id.Number is { } number && double.IsInteger(number)
            ? number.ToString("F0", CultureInfo.InvariantCulture)
            : id.Text;
    }

    private ListedPerson[] ReadInOrder(IEnumerable<Row> rows)
    {
        List<ListedPerson> people = [];
        foreach (var row in rows)
        {
            if (_columns.CellOf(row, "id") is { IsMissing: false } id)
            {
                NoteId(row, id.Text);
            }

            people.Add(ReadPerson(row));
        }

        return [.. people];
    }

    private ListedPerson[] ReadById(IEnumerable<Row> rows, IReadOnlyList<string> ids)
    {
        if (!_columns.Has("id"))
        {
            var header = PlaceOf(_columns.Header);
            throw InputException.At(
                header.Source!,
                header.Line,
                "it needs a column id, to match its rows to the people of the network"
            );
        }

        var numbers = Enumerable.Range(0, ids.Count).ToLookup(number => ids[number]);
        var people = new ListedPerson[ids.Count];
        Array.Fill(people, ListedPerson.Unknown);
        foreach (var row in rows)
        {
            var cell = _columns.CellOf(row, "id");
            var id = numbers.Contains(cell.Text) ? cell.Text : Respelled(cell);
            var person = ReadPerson(row);
            var found = numbers[id].ToList();
            if (found.Count == 1)
            {
                NoteId(row, id);
                people[found[0]] = person;
            }
            else
            {
                var who = found.Count == 0 ? "nobody" : "more than one person";
                Refuse(row, "id", cell.IsEmpty ? "missing" : $"{who} in the network is {Problems.Show(cell.Text)}");
            }
        }

        return people;
    }

    private void NoteId(Row row, string id)
    {
        if (!_lineOfId.TryAdd(id, row.Line))
        {
            Refuse(row, "id", $"{Problems.Show(id)} is already on line {_lineOfId[id]}");
        }
    }

    private bool FitsHeader(Row row)
    {
        if (row.HasOpenQuote)
        {
            Refuse(row, "", "a quote is opened and not closed");
            return false;
        }

        // A field too many may be half of a decimal comma, even if the last is empty.
        // Spaces cannot mark an empty field, so there a field too few could be any.
        var header = _columns.Header;
        var isLong = row.Width > header.Width || (_separator == ',' && row.Cells.Length > header.Cells.Length);
        var isShort = _separator == RowSplitter.Whitespace && row.Width < header.Width;
        if (isLong || isShort)
        {
            var fields = _separator == ',' ? row.Cells.Length : row.Width;
            Refuse(row, "", $"the first row names {header.Width} columns, but this one has {fields}");
        }

        return !isLong && !isShort;
    }

    private ListedPerson ReadPerson(Row row)
    {
        double? OfModel(string key) => ReadNumber(row, key, Parameters.ByKey[key].Domain);

        return new ListedPerson
        {
            Group = ReadGroup(row),
            SelfWeight = OfModel("self_weight"),
            Pull = OfModel("pull"),
            SoftCost = OfModel("soft_cost"),
            HardCost = OfModel("hard_cost"),
            Attitudes = [.. _columns.Attitudes.Select(column => ReadNumber(row, column, Platform.Positions))],
        };
    }

    private double? ReadNumber(Row row, string column, Domain domain)
    {
        var cell = _columns.CellOf(row, column);
        if (new Cell(cell.Text).IsMissing)
        {
            return null;
        }

        var text = WeightText.Of(cell, _separator).Replace('\u2212', '-');
        return (double?)_values.Read(new Scalar(text, Quoted: false, PlaceOf(row)), column, domain);
    }

    private int? ReadGroup(Row row)
    {
        var cell = _columns.CellOf(row, "group");
        if (cell.IsMissing || cell.Text.Equals(Subgroup.Rest, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var known = _groups.FindIndex(group => group.Name.Equals(cell.Text, StringComparison.OrdinalIgnoreCase));
        if (known >= 0)
        {
            return known;
        }

        if (_values.ReadName(new Scalar(cell.Text, Quoted: true, PlaceOf(row)), "group") is not { } name)
        {
            return null;
        }

        if (Subgroup.NameProblem(name, _groups) is { } problem)
        {
            Refuse(row, "group", problem);
            return null;
        }

        _groups.Add(new Subgroup(name));
        return _groups.Count - 1;
    }

    private Place PlaceOf(Row row) => new(_file, row.Line);

    private void Refuse(Row row, string column, string message) => _values.Problems.Add(PlaceOf(row), column, message);
}
