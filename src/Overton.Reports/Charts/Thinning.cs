using Overton.Studies;

namespace Overton.Reports.Charts;

/// <summary>Chooses the samples of a long curve that draw the same picture as all of them.</summary>
internal static class Thinning
{
    /// <summary>The most samples that are drawn unthinned.</summary>
    public const int MostSamples = 2000;

    /// <summary>Each is about a pixel wide in a panel that has a figure to itself.</summary>
    public const int Stretches = 1000;

    /// <summary>
    /// Both ends, and in each stretch the lowest and highest mean, the band's furthest edges, and any gap.
    /// </summary>
    public static List<int> Choose(IReadOnlyList<Measure?> points)
    {
        if (points.Count <= MostSamples)
        {
            return [.. Enumerable.Range(0, points.Count)];
        }

        SortedSet<int> chosen = [0, points.Count - 1];
        var length = ((points.Count - 1) / Stretches) + 1;
        foreach (var stretch in Enumerable.Range(0, points.Count).Chunk(length))
        {
            chosen.UnionWith(stretch.Where(sample => points[sample] is null).Take(1));
            var defined = Array.FindAll(stretch, sample => points[sample] is not null);
            if (defined.Length == 0)
            {
                continue;
            }

            chosen.Add(defined.MinBy(sample => points[sample]!.Value.Value));
            chosen.Add(defined.MaxBy(sample => points[sample]!.Value.Value));
            var banded = Array.FindAll(defined, sample => double.IsFinite(points[sample]!.Value.High));
            if (banded.Length > 0)
            {
                chosen.Add(banded.MinBy(sample => points[sample]!.Value.Low));
                chosen.Add(banded.MaxBy(sample => points[sample]!.Value.High));
            }
        }

        return [.. chosen];
    }
}
