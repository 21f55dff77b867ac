using Overton.Settings;

namespace Overton.Studies.NetworkFiles;

/// <summary>The shape of the graph that two columns give if every row is an edge.</summary>
internal sealed class PairSurvey
{
    /// <summary>A survey lacks a few answers.</summary>
    private const double NearlyAll = 0.9;

    private readonly Dictionary<string, int> _people = [];
    private readonly HashSet<int> _firsts = [];
    private readonly HashSet<int> _seconds = [];
    private readonly IEnumerable<Row> _rows;
    private readonly IdColumns _ids;
    private readonly Lazy<bool> _listsAllPairs;

    public PairSurvey(IEnumerable<Row> rows, IdColumns ids)
    {
        _rows = rows.Where(row => !row[ids.From].IsMissing && !row[ids.To].IsMissing);
        _ids = ids;
        _listsAllPairs = new Lazy<bool>(CountsAllPairs);

        // A file with more people is refused as it is read.
        foreach (var row in _rows.TakeWhile(_ => People <= Limits.MaxAgents))
        {
            _firsts.Add(NumberOf(row[ids.From]));
            _seconds.Add(NumberOf(row[ids.To]));
            Rows++;
            SelfLoops += row[ids.From].Text == row[ids.To].Text ? 1 : 0;
            Width = Math.Max(Width, row.Width);
        }
    }

    public int Rows { get; }

    public int SelfLoops { get; }

    public int Width { get; }

    public int People => _people.Count;

    public int Firsts => _firsts.Count;

    public int Seconds => _seconds.Count;

    /// <summary>The people who stand in both columns.</summary>
    public int Shared => Firsts + Seconds - People;

    /// <summary>Whether nearly every pair stands once, or nearly every first with every second.</summary>
    public bool ListsAllPairs => _listsAllPairs.Value;

    private int NumberOf(Cell id)
    {
        _people.TryAdd(id.Text, People);
        return _people[id.Text];
    }

    private bool CountsAllPairs()
    {
        var unordered = People >= 4 ? NearlyAll * People * (People - 1) / 2 : double.PositiveInfinity;
        var crossed =
            Math.Min(Firsts, Seconds) >= 3
                ? NearlyAll * (((double)Firsts * Seconds) - Shared)
                : double.PositiveInfinity;
        if (People > Limits.MaxAgents || Rows - SelfLoops < Math.Min(unordered, crossed))
        {
            return false;
        }

        HashSet<Pair> pairs = [.. _rows.Select(row => new Pair(NumberOf(row[_ids.From]), NumberOf(row[_ids.To])))];
        pairs.RemoveWhere(pair => pair.First == pair.Second);
        var joined = pairs.Count(pair =>
            pair.First < pair.Second || !pairs.Contains(new Pair(pair.Second, pair.First))
        );
        return pairs.Count >= crossed || joined >= unordered;
    }

    private readonly record struct Pair(int First, int Second);
}
