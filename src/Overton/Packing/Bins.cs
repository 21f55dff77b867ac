namespace Overton.Packing;

internal static class Bins
{
    /// <summary>Each bin takes the largest item that is left, and then the smallest ones while they fit.</summary>
    public static IEnumerable<List<TItem>> Fill<TItem>(List<TItem> items, Func<TItem, int> sizeOf, int room)
    {
        var left = new LinkedList<TItem>(items.OrderByDescending(sizeOf));
        while (left.First is { } largest)
        {
            left.Remove(largest);
            List<TItem> bin = [largest.Value];
            while (left.Last is { } smallest && bin.Sum(sizeOf) + sizeOf(smallest.Value) <= room)
            {
                left.Remove(smallest);
                bin.Add(smallest.Value);
            }

            yield return bin;
        }
    }
}
