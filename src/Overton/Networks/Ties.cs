namespace Overton.Networks;

/// <summary>An undirected network while it is being generated.</summary>
internal sealed class Ties(int agents)
{
    private readonly HashSet<uint> _pairs = [];
    private readonly int[] _degrees = new int[agents];

    /// <summary>Each tie in both directions, sorted.</summary>
    public IEnumerable<uint> Edges => _pairs.Concat(_pairs.Select(FollowerGraph.Reversed)).Order();

    public int DegreeOf(int person) => _degrees[person];

    /// <summary>False if the two are one person, or are tied already.</summary>
    public bool Add(int a, int b)
    {
        if (a == b || !_pairs.Add(Pair(a, b)))
        {
            return false;
        }

        _degrees[a]++;
        _degrees[b]++;
        return true;
    }

    public void Remove(int a, int b)
    {
        if (_pairs.Remove(Pair(a, b)))
        {
            _degrees[a]--;
            _degrees[b]--;
        }
    }

    private static uint Pair(int a, int b) => FollowerGraph.Edge(Math.Min(a, b), Math.Max(a, b));
}
