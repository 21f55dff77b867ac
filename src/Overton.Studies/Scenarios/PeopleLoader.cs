using Overton.Model;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads one file of people against one network, and says how.</summary>
/// <param name="options">The user's.</param>
/// <param name="topics">The fewest that a cell has.</param>
/// <param name="network">Null if it is not from a file.</param>
/// <param name="readNetwork">Gives the bytes of the network's file.</param>
internal sealed class PeopleLoader(PeopleOptions options, int topics, FileNetwork? network, Func<byte[]> readNetwork)
{
    private const int MostNamed = 5;

    private readonly Problems _problems = new();
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private PeopleOptions _settled = options with { Match = null };

    /// <summary>
    /// The scenario is one that Overton wrote. There, ids that are all labels are labels unless it says otherwise.
    /// </summary>
    public bool IsRecord { get; init; }

    public PeopleFile Load(string name, byte[] bytes)
    {
        var isNetwork = network?.Sha256 == FileNetwork.Sha256Of(bytes);
        var sheet = isNetwork ? OpenNetwork(name, bytes) : Open(name, bytes);
        if (sheet.Rows.Count == 0)
        {
            throw InputException.In(name, "there are no people under the names of the columns");
        }

        // The network's own nodes need no matching.
        var chosen = options.Columns.Where(column => !isNetwork || column.Key != "id").ToDictionary();
        var columns = new PeopleColumns(sheet, chosen, topics, _problems);
        _problems.ThrowIfAny();
        NoteColumns(sheet, columns, withId: !isNetwork);

        var reader = new PeopleRows(WithoutMissingIds(sheet, columns), columns, _problems);
        var rows = reader.Read();
        var placer = new PeoplePlacer(sheet, rows, _problems);
        var placed = network is null ? placer.InOrder() : PlaceInNetwork(placer, rows, name, isNetwork);
        _problems.ThrowIfAny();
        NotePlaces(placed, rows.Count);
        return new PeopleFile(new Roster(placed.People, reader.GroupNames), name, bytes, _settled)
        {
            Newcomers = placed.Newcomers,
            Summary = $"{string.Join("; ", _notes)}.",
            Warnings = _warnings,
        };
    }

    private static string Count(int people) => people == 1 ? "1 person" : $"{people} people";

    private DeclaredPeople? ReadNetworkNodes(byte[] bytes) =>
        GraphFormats.ReadPeople(Archives.Unpack(new NetworkInput(network!.Name, bytes, network.Options)));

    private PeopleSheet OpenNetwork(string name, byte[] bytes)
    {
        if (ReadNetworkNodes(bytes) is not { Nodes.Count: > 0 } people)
        {
            throw InputException.In(
                name,
                "the network's file has no node attributes, as GraphML, GEXF, GML and JSON can; "
                    + "name a table of people with the option file"
            );
        }

        return PeopleSheet.OfNodes(name, people, idIsName: true);
    }

    private PeopleSheet Open(string name, byte[] bytes)
    {
        var input = Archives.Unpack(new NetworkInput(name, bytes, options.File with { Weighted = false }));
        if (options.File.Sheet is not null && !input.IsWorkbook)
        {
            throw InputException.In(name, "this is no workbook, so it has no sheet; remove that option");
        }

        var sheet = GraphFormats.ReadPeople(input) is { } people
            ? PeopleSheet.OfNodes(name, people, idIsName: !options.Columns.ContainsKey("id"))
            : PeopleSheet.OfTable(input, options);
        if (input.IsEncodingAssumed)
        {
            _warnings.Add($"{name}: {input.EncodingNote}");
        }

        return sheet;
    }

    private void NoteColumns(PeopleSheet sheet, PeopleColumns columns, bool withId)
    {
        if (!columns.Has("id") && (network is not null || !columns.GivesValues))
        {
            throw InputException.At(
                sheet.File,
                sheet.IsOfNodes ? null : sheet.Header.Line,
                AdviseOnColumns(sheet, columns)
            );
        }

        var used = columns.ListUsed(withId);
        _notes.Add($"{(sheet.IsOfNodes ? "node attributes" : "columns")} used: {(used.Length > 0 ? used : "none")}");
        var unused = columns.ListUnused();
        if (unused.Length > 0)
        {
            _notes.Add($"passed over: {unused}");
        }

        if (sheet.HasTitle)
        {
            _notes.Add($"what is above the header on line {sheet.Header.Line} was skipped");
        }

        if (!columns.GivesValues)
        {
            _warnings.Add(
                $"{sheet.File} gives nobody a group or a value; say which columns do, as in "
                    + "columns = { group = \"party\" }"
            );
        }
    }

    /// <summary>As in an edge list, a row without an id is skipped. If most are so, each is refused later.</summary>
    private PeopleSheet WithoutMissingIds(PeopleSheet sheet, PeopleColumns columns)
    {
        if (network is null)
        {
            return sheet;
        }

        var names = network.Contents.Ids.ToHashSet();
        var skipped = sheet
            .Rows.Where(row => columns.CellOf(row, "id") is { IsMissing: true } id && !names.Contains(id.Text))
            .Where(row => !row.HasOpenQuote)
            .ToList();
        if (skipped.Count == 0 || 2 * skipped.Count > sheet.Rows.Count)
        {
            return sheet;
        }

        var rows = skipped.Count == 1 ? "1 row" : $"{skipped.Count} rows";
        _warnings.Add($"{sheet.File}: {rows} skipped for a missing id, from line {skipped[0].Line}");
        return sheet with { Rows = [.. sheet.Rows.Except(skipped)] };
    }

    private string AdviseOnColumns(PeopleSheet sheet, PeopleColumns columns)
    {
        if (network is null)
        {
            return $"none of its columns ({columns.ListUnused()}) is known; allowed: {PeopleColumns.Allowed}. "
                + "Say which to use, as in columns = { group = \"party\" }";
        }

        // Only names are pointed out, since any column of small numbers would fit numbered people.
        var names = network.Contents.Ids.Where(id => new Cell(id).IsWord).ToHashSet();
        var fitting = Enumerable
            .Range(0, sheet.Header.Width)
            .Where(column =>
                2 * sheet.Rows.Select(row => row[column].Text).Intersect(names).Count() >= sheet.Rows.Count
            )
            .ToList();
        var choice = "\"…\"";
        if (fitting is [var only])
        {
            choice = sheet.Header[only].IsEmpty ? $"{only + 1}" : $"\"{Problems.Show(sheet.Header[only].Text)}\"";
        }

        return "it needs a column id, to match its rows to the people of the network; "
            + $"name one under its header, with columns = {{ id = {choice} }}";
    }

    private PlacedPeople PlaceInNetwork(PeoplePlacer placer, List<PersonRow> rows, string file, bool isNetwork)
    {
        var matching = new PeopleMatching(network!.Contents, []);
        if (isNetwork || (IsRecord && options.Match is null && matching.IsAsByLabels(rows, matching.Labels)))
        {
            if (!isNetwork)
            {
                _notes.Add("ids were matched to the network's labels, or to its ids where it has none");
            }

            return placer.InNetwork(matching, matching.Labels, isMatchGiven: true);
        }

        matching = new PeopleMatching(network.Contents, ReadNetworkNodes(readNetwork())?.Nodes ?? []);
        var names = matching.Choose(rows, options.Match, file);
        if (matching.Ids is null)
        {
            _notes.Add("ids were matched to the network's ids");
        }
        else
        {
            var used = names == matching.Ids ? "ids, not their labels" : "labels, not their ids";
            _notes.Add($"ids were matched to the nodes' {used}");
        }

        // Left out wherever a record means the same without it, so that a study has one id in every release.
        if (!matching.IsAsByLabels(rows, names))
        {
            _settled = options with { Match = matching.Ids is null ? null : names.Kind };
        }

        return placer.InNetwork(matching, names, isMatchGiven: matching.Ids is not null && options.Match is not null);
    }

    private void NotePlaces(PlacedPeople placed, int rows)
    {
        if (placed.Newcomers.Count > 0)
        {
            var named = string.Join(", ", placed.Newcomers.Take(MostNamed).Select(Problems.Show));
            var more = placed.Newcomers.Count > MostNamed ? " …" : "";
            _notes.Add($"{Count(placed.Newcomers.Count)} without edges joined as isolated: {named}{more}");
        }

        if (placed.People.Count > rows)
        {
            _notes.Add($"{Count(placed.People.Count - rows)} without a row kept the model's values");
        }
    }
}
