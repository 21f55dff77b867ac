using Overton.Networks;

namespace Overton.Studies.NetworkFiles;

/// <summary>One edge as a file gives it, between people numbered in the order in which the file names them.</summary>
internal readonly record struct GivenEdge(int From, int To, double Weight, bool BothWays);

/// <summary>
/// Sorted, distinct edges with their summed weights, and how many given edges repeated an earlier one.
/// </summary>
internal sealed record MergedEdges(uint[] Edges, double[] Weights, int Duplicates)
{
    /// <summary>Numbers people by their sorted ids, so that the order of a file's lines changes no run.</summary>
    public static int[] NumberPeople(IReadOnlyList<string> ids)
    {
        // By length first, so that numbers sort as numbers.
        var areNumbers = ids.All(id => id.All(char.IsAsciiDigit));
        var sorted = Enumerable
            .Range(0, ids.Count)
            .OrderBy(person => areNumbers ? ids[person].Length : 0)
            .ThenBy(person => ids[person], StringComparer.Ordinal);
        var numbers = new int[ids.Count];
        foreach (var (number, person) in sorted.Index())
        {
            numbers[person] = number;
        }

        return numbers;
    }

    /// <summary>
    /// Weights of equal edges are added from the smallest, so that not even rounding depends on their order.
    /// </summary>
    public static MergedEdges Of(List<GivenEdge> given, int[] numbers, bool reversed)
    {
        List<Arc> arcs = new(given.Count + given.Count(edge => edge.BothWays));
        foreach (var edge in given)
        {
            var author = numbers[reversed ? edge.To : edge.From];
            var follower = numbers[reversed ? edge.From : edge.To];
            arcs.Add(
                new Arc(edge.Weight, FollowerGraph.Edge(author, follower), IsMirror: edge.BothWays && author > follower)
            );
            if (edge.BothWays)
            {
                arcs.Add(new Arc(edge.Weight, FollowerGraph.Edge(follower, author), IsMirror: follower > author));
            }
        }

        arcs.Sort();
        var edges = new uint[arcs.Count];
        var weights = new double[arcs.Count];
        var count = 0;
        var duplicates = 0;
        foreach (var arc in arcs)
        {
            if (count == 0 || edges[count - 1] != arc.Edge)
            {
                edges[count++] = arc.Edge;
            }
            else if (!arc.IsMirror)
            {
                duplicates++;
            }

            weights[count - 1] += arc.Weight;
        }

        return new MergedEdges(edges[..count], weights[..count], duplicates);
    }

    /// <summary>Of an undirected edge's two arcs one is the mirror, so that its repeats count once.</summary>
    private readonly record struct Arc(double Weight, uint Edge, bool IsMirror) : IComparable<Arc>
    {
        public int CompareTo(Arc other) =>
            Edge == other.Edge
                ? (Weight, IsMirror).CompareTo((other.Weight, other.IsMirror))
                : Edge.CompareTo(other.Edge);
    }
}
