using System.Text.RegularExpressions;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The columns of a file of people that are used. Names are compared by letters and digits alone.</summary>
internal sealed partial class PeopleColumns
{
    private const int MostListed = 12;

    /// <summary>From this length, a name is still recognisable after two slips.</summary>
    private const int LongName = 8;

    private static readonly string[] Fixed = ["id", "group", "self_weight", "pull", "soft_cost", "hard_cost"];

    private readonly Dictionary<string, int> _columnOfName = [];
    private readonly List<int> _unused = [];
    private readonly IReadOnlyDictionary<string, Choice?> _chosen;
    private readonly Row _header;
    private readonly Place _place;
    private readonly Problems _problems;

    public PeopleColumns(PeopleSheet sheet, IReadOnlyDictionary<string, Choice?> chosen, int topics, Problems problems)
    {
        _header = sheet.Header;
        _place = new Place(sheet.File, _header.Line);
        _chosen = chosen;
        _problems = problems;
        Attitudes = [.. Enumerable.Range(1, topics).Select(topic => $"attitude_{topic}")];
        foreach (var (name, choice) in chosen)
        {
            if (choice is not null && FindChosen(name, choice) is { } column)
            {
                Use(name, column);
            }
        }

        UseKnownNames();
        RefuseMisspellings();
    }

    public static string Allowed { get; } = $"{string.Join(", ", Fixed)}, attitude_1, attitude_2 …";

    /// <summary>The names of the columns of first attitudes, one for each topic.</summary>
    public IReadOnlyList<string> Attitudes { get; }

    public bool GivesValues => _columnOfName.Keys.Any(name => name != "id");

    /// <summary>As in "id from name, pull", leaving out what the caller has no use for.</summary>
    public string ListUsed(bool withId)
    {
        var used = _columnOfName.Where(each => withId || each.Key != "id").OrderBy(each => each.Value);
        return string.Join(
            ", ",
            used.Select(each =>
                KnownNameOf(_header[each.Value]) == each.Key ? each.Key : $"{each.Key} from {Show(each.Value)}"
            )
        );
    }

    public string ListUnused() => List(_unused);

    public static bool IsKnown(string name) => KnownNameOf(new Cell(name)) == name;

    /// <summary>Null unless the cell names something that a person can be given.</summary>
    public static string? KnownNameOf(Cell cell)
    {
        var key = cell.Key;
        return Attitude().Match(key) is { Success: true } attitude
            ? $"attitude_{attitude.Groups[1].Value}"
            : Array.Find(Fixed, name => new Cell(name).Key == key);
    }

    public bool Has(string name) => _columnOfName.ContainsKey(name);

    /// <summary>Empty if the file lacks the column.</summary>
    public Cell CellOf(Row row, string name) => row[_columnOfName.GetValueOrDefault(name, -1)];

    [GeneratedRegex(@"\Aattitude([1-9][0-9]*)\z")]
    private static partial Regex Attitude();

    /// <summary>R and pandas write the numbers of the rows under no name.</summary>
    private static bool IsOfRowNames(Cell cell) => cell.IsEmpty || cell.Key == "unnamed0";

    /// <summary>A short name keeps its first letter, or "full" would be a slip for pull.</summary>
    private static bool IsSlipFor(string typed, string name) =>
        name.Length >= LongName
            ? IsWithin(typed, name, slips: 2)
            : name != "id" && typed.StartsWith(name[0]) && IsWithin(typed, name, slips: 1);

    /// <summary>A slip is a letter added, dropped or changed, or two that are swapped.</summary>
    private static bool IsWithin(ReadOnlySpan<char> typed, ReadOnlySpan<char> name, int slips)
    {
        var shared = typed.CommonPrefixLength(name);
        typed = typed[shared..];
        name = name[shared..];
        if (typed.IsEmpty || name.IsEmpty || slips == 0)
        {
            return Math.Max(typed.Length, name.Length) <= slips;
        }

        var isSwap = typed.Length > 1 && name.Length > 1 && typed[0] == name[1] && typed[1] == name[0];
        return IsWithin(typed[1..], name, slips - 1)
            || IsWithin(typed, name[1..], slips - 1)
            || IsWithin(typed[1..], name[1..], slips - 1)
            || (isSwap && IsWithin(typed[2..], name[2..], slips - 1));
    }

    private int? FindChosen(string name, Choice choice)
    {
        var all = Enumerable.Range(0, _header.Width).ToList();
        var found = choice.Name is { } text
            ? ColumnChooser.Named(_header, text)
            : all.FindAll(column => column + 1 == choice.Number);
        if (found.Count == 1)
        {
            return found[0];
        }

        var shown = Problems.Show(choice.ToString());
        var message =
            found.Count == 0
                ? $"there is no column {shown}; allowed: {List(all)}"
                : $"several columns are named {shown}; give its number";
        _problems.Add(_place, $"columns.{name}", message);
        return null;
    }

    private void UseKnownNames()
    {
        var taken = _columnOfName.Values.ToHashSet();
        foreach (var (column, cell) in _header.Used.Index())
        {
            if (taken.Contains(column) || (column == 0 && IsOfRowNames(cell)))
            {
                continue;
            }

            if (KnownNameOf(cell) is { } name && !_chosen.ContainsKey(name))
            {
                Use(name, column);
            }
            else
            {
                _unused.Add(column);
            }
        }
    }

    private void Use(string name, int column)
    {
        if (!Fixed.Contains(name) && !Attitudes.Contains(name))
        {
            var advice = $"raise it, or pass the column over with columns = {{ {name} = false }}";
            _problems.Add(_place, name, $"topics is {Attitudes.Count}; {advice}");
        }
        else if (!_columnOfName.TryAdd(name, column))
        {
            _problems.Add(_place, name, "this column is given twice");
        }
    }

    /// <summary>Passing over a column that was meant to be used would leave everyone at the model's value.</summary>
    private void RefuseMisspellings()
    {
        var lacking = Fixed.Concat(Attitudes).Where(name => !Has(name) && !_chosen.ContainsKey(name)).ToList();
        foreach (var cell in _unused.Select(column => _header[column]).Where(cell => KnownNameOf(cell) is null))
        {
            var alike = lacking.FindAll(name => IsSlipFor(cell.Key, new Cell(name).Key) && HasTopicOf(cell, name));
            if (alike is [var name, ..])
            {
                _problems.Add(
                    _place,
                    cell.Text,
                    $"unknown column; did you mean {name}? If so, rename it or give columns = "
                        + $"{{ {name} = \"{Problems.Show(cell.Text)}\" }}; if not, give columns = {{ {name} = false }}"
                );
            }
        }
    }

    /// <summary>atitude_2 is no slip for attitude_1.</summary>
    private static bool HasTopicOf(Cell cell, string name)
    {
        var typed = string.Concat(cell.Key.Where(char.IsAsciiDigit)).TrimStart('0');
        var topic = string.Concat(name.Where(char.IsAsciiDigit));
        return typed.Length == 0 || topic.Length == 0 || typed == topic;
    }

    private string Show(int column) =>
        _header[column].IsEmpty ? $"column {column + 1}" : Problems.Show(_header[column].Text);

    private string List(List<int> columns)
    {
        var listed = string.Join(", ", columns.Take(MostListed).Select(Show));
        return columns.Count > MostListed ? $"{listed} and {columns.Count - MostListed} more" : listed;
    }
}
