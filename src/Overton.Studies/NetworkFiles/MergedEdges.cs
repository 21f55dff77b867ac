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
        var edges = new uint[given.Count + given.Count(edge => edge.BothWays)];
        var weights = new double[edges.Length];
        var count = 0;
        foreach (var edge in given)
        {
            var author = numbers[reversed ? edge.To : edge.From];
            var follower = numbers[reversed ? edge.From : edge.To];
            AddArc(author, follower, edge);
            if (edge.BothWays)
            {
                AddArc(follower, author, edge);
            }
        }

        Array.Sort(edges, weights);
        return MergeRepeats(edges, weights);

        // Of an undirected edge's two arcs one is marked by a minus, so that its repeats count once.
        void AddArc(int author, int follower, GivenEdge edge)
        {
            edges[count] = FollowerGraph.Edge(author, follower);
            weights[count] = edge.BothWays && author > follower ? -edge.Weight : edge.Weight;
            count++;
        }
    }

    private static MergedEdges MergeRepeats(uint[] edges, double[] weights)
    {
        var distinct = 0;
        var duplicates = 0;
        var first = 0;
        while (first < edges.Length)
        {
            var end = first + 1;
            while (end < edges.Length && edges[end] == edges[first])
            {
                end++;
            }

            var repeats = weights.AsSpan(first..end);
            repeats.Sort(static (one, other) => (Math.Abs(one), one < 0).CompareTo((Math.Abs(other), other < 0)));
            var sum = Math.Abs(repeats[0]);
            foreach (var weight in repeats[1..])
            {
                sum += Math.Abs(weight);
                duplicates += weight > 0 ? 1 : 0;
            }

            edges[distinct] = edges[first];
            weights[distinct] = sum;
            distinct++;
            first = end;
        }

        return new MergedEdges(edges[..distinct], weights[..distinct], duplicates);
    }
}
