using System.Globalization;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Gathers the edges that a reader finds into a graph that does not depend on their order.</summary>
internal sealed class EdgeCollector(string file, NetworkOptions options)
{
    private readonly Dictionary<string, int> _people = [];
    private readonly List<(int From, int To, double Weight, bool BothWays)> _lines = [];
    private readonly List<string> _notes = [];
    private readonly Problems _problems = new();
    private int _selfLoops;

    /// <summary>What the file itself says; the scenario's option outranks it.</summary>
    public Direction FileDirection { get; set; }

    public bool WantsWeights => options.Weighted != false;

    public int PeopleSoFar => _people.Count;

    public int EdgesSoFar => _lines.Count;

    public bool Knows(string id) => _people.ContainsKey(id);

    public void Note(string howItWasRead) => _notes.Add(howItWasRead);

    public void Refuse(int line, string text, string message) => _problems.Add(new Place(file, line), text, message);

    public int AddPerson(string id, int line)
    {
        if (_people.TryAdd(id, _people.Count) && _people.Count > Limits.MaxAgents)
        {
            throw new InputException($"{new Place(file, line)}: too many people; allowed: up to {Limits.MaxAgents}");
        }

        return _people[id];
    }

    /// <summary>A weight of 0 names the two people and joins them by nothing.</summary>
    public void Add(string from, string to, double weight, bool? undirected, int line)
    {
        var (first, second) = (AddPerson(from, line), AddPerson(to, line));
        if (_lines.Count == Limits.MaxEdges)
        {
            throw new InputException($"{new Place(file, line)}: too many edges; allowed: up to {Limits.MaxEdges}");
        }

        _selfLoops += first == second ? 1 : 0;
        if (first != second && weight > 0)
        {
            _lines.Add(
                (
                    first,
                    second,
                    weight,
                    options.Direction is { } given
                        ? given == Direction.Undirected
                        : undirected ?? FileDirection == Direction.Undirected
                )
            );
        }
    }

    /// <summary>Null, after a problem is added, unless the text is a weight.</summary>
    public double? ReadWeight(string text, int line)
    {
        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
            && weight is >= 0 and <= 1e100
        )
        {
            return weight;
        }

        Refuse(
            line,
            "weight",
            $"{(text.Length == 0 ? "an empty field" : Problems.Show(text))} is not a weight; allowed: a number from 0 up, without separators of thousands. weighted = false ignores weights"
        );
        return null;
    }

    public NetworkContents Finish()
    {
        if (_lines.Count == 0 && _problems.Count == 0)
        {
            Refuse(0, "", "no edge between two people was found; each line needs two ids, as in: alice,bob");
        }

        _problems.ThrowIfAny();

        // By length first, so that numbers sort as numbers.
        var numeric = _people.Keys.All(id => id.All(char.IsAsciiDigit));
        var ids = _people.Keys.OrderBy(id => numeric ? id.Length : 0).ThenBy(id => id, StringComparer.Ordinal).ToList();
        var numbers = new int[ids.Count];
        ids.Index().ToList().ForEach(id => numbers[_people[id.Item]] = id.Index);

        var direction = options.Direction ?? FileDirection;
        var (edges, weights, duplicates) = Merge(numbers, reversed: direction == Direction.Follows);
        var weighted = _lines.Exists(line => line.Weight != 1) || options.Weighted == true;
        var reading =
            _lines.TrueForAll(line => line.BothWays) ? "Undirected"
            : direction == Direction.Follows ? "The first of a pair follows the second"
            : "Posts go from the first of a pair to the second";
        return new NetworkContents(
            new FollowerGraph(ids.Count, edges, weighted ? weights : null),
            ids,
            _selfLoops,
            duplicates,
            string.Join("; ", [reading, weighted ? "with weights" : "no weights", .. _notes, .. Doubts(ids)]) + "."
        );
    }

    /// <summary>Ids are matched letter for letter, so a slip makes an extra person. These are the signs of one.</summary>
    private static IEnumerable<string> Doubts(List<string> ids)
    {
        if (
            ids.GroupBy(id => id.Trim('.', '@', '*').ToUpperInvariant()).FirstOrDefault(alike => alike.Count() > 1) is
            { } pair
        )
        {
            yield return $"note that {string.Join(" and ", pair.Take(2).Select(Problems.Show))} count as two people";
        }

        if (ids.FindAll(id => !id.All(char.IsAsciiDigit)) is [var first, ..] words && 2 * words.Count < ids.Count)
        {
            yield return $"note that most ids are whole numbers, but not {Problems.Show(first)}";
        }

        if (ids.Find(id => id.Any(letter => letter is >= '\u0300' and <= '\u036F')) is { } decomposed)
        {
            yield return $"note that {Problems.Show(decomposed)} has an accent as a separate character, and will not match the usual spelling";
        }
    }

    /// <summary>Sorts the edges, and adds up the weights of equal ones from the smallest, so that not even rounding depends on their order.</summary>
    private (uint[] Edges, double[] Weights, int Duplicates) Merge(int[] numbers, bool reversed)
    {
        List<(uint Edge, double Weight, bool Mirror)> all = new(_lines.Count + _lines.Count(line => line.BothWays));
        foreach (var (from, to, weight, bothWays) in _lines)
        {
            var (author, follower) = reversed ? (numbers[to], numbers[from]) : (numbers[from], numbers[to]);
            all.Add((FollowerGraph.Edge(author, follower), weight, bothWays && author > follower));
            if (bothWays)
            {
                all.Add((FollowerGraph.Edge(follower, author), weight, follower > author));
            }
        }

        all.Sort();
        var (edges, weights, count, duplicates) = (new uint[all.Count], new double[all.Count], 0, 0);
        foreach (var (edge, weight, mirror) in all)
        {
            var repeated = count > 0 && edges[count - 1] == edge;
            duplicates += repeated && !mirror ? 1 : 0;
            count += repeated ? 0 : 1;
            edges[count - 1] = edge;
            weights[count - 1] += weight;
        }

        return (edges[..count], weights[..count], duplicates);
    }
}
