using Overton.Model;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>A person, with the row that gave them and its id.</summary>
internal sealed record PersonRow(Row Row, Cell Id, ListedPerson Person);

/// <summary>Reads the values in the rows of a file of people, and collects their mistakes.</summary>
internal sealed class PeopleRows(PeopleSheet sheet, PeopleColumns columns, Problems problems)
{
    private static readonly string[] NoNumber = ["nan", "n/a", "null", "none", "."];

    private readonly ValueReader _values = new(problems);
    private readonly List<Subgroup> _groups = [];

    public List<string> GroupNames => _groups.ConvertAll(group => group.Name);

    public List<PersonRow> Read() =>
        [.. sheet.Rows.Where(FitsHeader).Select(row => new PersonRow(row, columns.CellOf(row, "id"), ReadPerson(row)))];

    private bool FitsHeader(Row row)
    {
        if (row.HasOpenQuote)
        {
            Refuse(row, "", "a quote is opened and not closed");
            return false;
        }

        // A field too many may be half of a decimal comma, even if the last is empty.
        // Spaces cannot mark an empty field, so there a field too few could be any.
        var header = sheet.Header;
        var isLong = row.Width > header.Width || (sheet.Separator == ',' && row.Cells.Length > header.Cells.Length);
        var isShort = sheet.Separator == RowSplitter.Whitespace && row.Width < header.Width;
        if (isLong || isShort)
        {
            var fields = sheet.Separator == ',' ? row.Cells.Length : row.Width;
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
            Attitudes = [.. columns.Attitudes.Select(column => ReadNumber(row, column, Platform.Positions))],
        };
    }

    private double? ReadNumber(Row row, string column, Domain domain)
    {
        var cell = columns.CellOf(row, column);
        if (new Cell(cell.Text).IsMissing || NoNumber.Contains(cell.Text, StringComparer.OrdinalIgnoreCase))
        {
            return null;
        }

        var text = WeightText.Of(cell, sheet.Separator).Replace('\u2212', '-');
        return (double?)_values.Read(new Scalar(text, Quoted: false, PlaceOf(row)), column, domain);
    }

    private int? ReadGroup(Row row)
    {
        var cell = columns.CellOf(row, "group");
        if (cell.IsMissing || cell.Text.Equals(Subgroup.Rest, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (cell.IsError)
        {
            Refuse(row, "group", $"{cell.Text} is the error of a formula; mend it, or leave the field empty");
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

    private Place PlaceOf(Row row) => new(sheet.File, row.Line);

    private void Refuse(Row row, string column, string message) => problems.Add(PlaceOf(row), column, message);
}
