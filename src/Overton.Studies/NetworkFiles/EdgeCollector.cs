using System.Globalization;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// Gathers the people and edges that a reader finds into a graph that does not depend on their order.
/// </summary>
internal sealed class EdgeCollector(string file, NetworkOptions options)
{
    /// <summary>Of a table's rows: more than stray gaps would explain.</summary>
    public const double LargeShare = 0.2;

    private const int EdgesShown = 3;
    private const double MaxWeight = 1e100;

    private readonly Dictionary<string, int> _people = [];
    private readonly List<string> _ids = [];
    private readonly Dictionary<int, string> _names = [];
    private readonly List<GivenEdge> _edges = [];
    private readonly List<string> _notes = [];
    private readonly Problems _problems = new();
    private bool _hasWeights;
    private int _selfLoops;
    private int _skipped;
    private int _firstSkippedLine;

    /// <summary>What the file itself says; the scenario's option outranks it.</summary>
    public Direction FileDirection { get; set; }

    public bool WantsWeights => options.Weighted != false;

    public bool HasProblems => _problems.Count > 0;

    private Direction Direction => options.Direction ?? FileDirection;

    public bool Knows(string id) => _people.ContainsKey(id);

    /// <summary>A clause for the line that says how the file was read, such as "columns source and target".</summary>
    public void Note(string howItWasRead) => _notes.Add(howItWasRead);

    /// <summary>Reading goes on, so that the user sees several bad lines at once.</summary>
    public void Refuse(int line, string text, string message) =>
        _problems.AddQuoting(new Place(file, line), text.Replace('\t', ' '), message);

    /// <summary>To throw when the file as a whole cannot be read. It makes one line; line 0 names none.</summary>
    public InputException Refusal(int line, string message) => InputException.At(file, line > 0 ? line : null, message);

    public void SkipRowWithMissingId(int line)
    {
        _firstSkippedLine = _skipped == 0 ? line : _firstSkippedLine;
        _skipped++;
    }

    public int AddPerson(string id, int line)
    {
        if (_people.TryGetValue(id, out var person))
        {
            return person;
        }

        if (_ids.Count == Limits.MaxAgents)
        {
            throw Refusal(line, $"too many people; allowed: up to {Limits.MaxAgents}");
        }

        _people[id] = _ids.Count;
        _ids.Add(id);
        return _ids.Count - 1;
    }

    /// <summary>Tables then give the name in place of the id. People are still numbered by their ids.</summary>
    public void Name(string id, string name, int line) => _names[AddPerson(id, line)] = name;

    /// <param name="from">The first id of the pair.</param>
    /// <param name="to">The second.</param>
    /// <param name="weight">
    /// Null if the file gives none. A weight of 0 names the two people and joins them by nothing.
    /// </param>
    /// <param name="undirected">What the file says of this one edge, if anything.</param>
    /// <param name="line">For messages.</param>
    public void Add(string from, string to, double? weight, bool? undirected, int line)
    {
        var first = AddPerson(from, line);
        var second = AddPerson(to, line);
        if (_edges.Count == Limits.MaxEdges)
        {
            throw Refusal(line, $"too many edges; allowed: up to {Limits.MaxEdges}");
        }

        if (first == second)
        {
            _selfLoops++;
        }
        else if (weight != 0)
        {
            var byFile = undirected ?? FileDirection == Direction.Undirected;
            var bothWays = options.Direction is null ? byFile : options.Direction == Direction.Undirected;
            _hasWeights |= weight is not null;
            _edges.Add(new GivenEdge(first, second, weight ?? 1, bothWays));
        }
    }

    public static double? ParseWeight(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight);
        return isNumber && weight is >= 0 and <= MaxWeight ? weight : null;
    }

    /// <summary>Null, after a problem is added, unless the text is a weight.</summary>
    public double? ReadWeight(string text, int line, string advice = "weighted = false ignores weights")
    {
        if (ParseWeight(text) is { } weight)
        {
            return weight;
        }

        var shown = text.Length == 0 ? "an empty field" : Problems.Show(text);
        Refuse(
            line,
            "weight",
            $"{shown} is not a weight; allowed: a number from 0 up, without separators of thousands. {advice}"
        );
        return null;
    }

    public NetworkContents Finish()
    {
        _problems.ThrowIfAny();
        if (_edges.Count == 0)
        {
            throw Refusal(
                0,
                "no edge between two people was found; an edge list needs two ids a line, as in: alice,bob"
            );
        }

        var numbers = MergedEdges.NumberPeople(_ids);
        var names = new string[_ids.Count];
        for (var person = 0; person < names.Length; person++)
        {
            names[numbers[person]] = NameOf(person);
        }

        var merged = MergedEdges.Of(_edges, numbers, reversed: Direction == Direction.Follows);
        var isWeighted = IsWeighted(merged);
        var reading = new Reading(_selfLoops, merged.Duplicates, Describe(isWeighted, names));
        return new NetworkContents(names, merged.Edges, isWeighted ? merged.Weights : null, reading)
        {
            Warning = WarnOfSkippedRows(),
        };
    }

    private string? WarnOfSkippedRows()
    {
        var rows = _skipped + _edges.Count + _selfLoops;
        return _skipped > 1 && _skipped >= LargeShare * rows
            ? $"{file}: {_skipped} rows lack an id and were skipped, from line {_firstSkippedLine}; "
                + "if they are edges, fill in their ids, and otherwise delete them"
            : null;
    }

    private string NameOf(int person) => _names.GetValueOrDefault(person, _ids[person]);

    /// <summary>Weights that are all 1 say nothing, unless repeated rows have added up to differences.</summary>
    private bool IsWeighted(MergedEdges merged) =>
        options.Weighted == true
        || _edges.Exists(edge => edge.Weight != 1)
        || (_hasWeights && merged.Weights.AsSpan().ContainsAnyExcept(merged.Weights[0]));

    private string Describe(bool isWeighted, string[] names)
    {
        List<string> clauses = [DescribeDirection(), isWeighted ? "with weights" : "no weights", .. _notes];
        if (_skipped > 0)
        {
            var rows = _skipped == 1 ? "1 row" : string.Create(CultureInfo.InvariantCulture, $"{_skipped:N0} rows");
            clauses.Add($"{rows} skipped for a missing id, from line {_firstSkippedLine}");
        }

        clauses.AddRange(IdDoubts.In(names));
        var firstEdges = _edges.Take(EdgesShown).Select(edge => Describe(edge, isWeighted));
        return $"{string.Join("; ", clauses)}. First edges as read: {string.Join("; ", firstEdges)}.";
    }

    private string DescribeDirection()
    {
        if (_edges.TrueForAll(edge => edge.BothWays))
        {
            return "Undirected";
        }

        var oneWay =
            Direction == Direction.Follows
                ? "The first of a pair follows the second"
                : "Posts go from the first of a pair to the second";
        return _edges.Exists(edge => edge.BothWays) ? $"{oneWay}, and some edges go both ways" : oneWay;
    }

    private string Describe(GivenEdge edge, bool isWeighted)
    {
        var reversed = Direction == Direction.Follows;
        var author = Problems.Show(NameOf(reversed ? edge.To : edge.From));
        var follower = Problems.Show(NameOf(reversed ? edge.From : edge.To));
        var back = edge.BothWays ? ", and back" : "";
        var weight = isWeighted ? string.Create(CultureInfo.InvariantCulture, $" (weight {edge.Weight:G4})") : "";
        return $"{author}'s posts reach {follower}{back}{weight}";
    }
}
