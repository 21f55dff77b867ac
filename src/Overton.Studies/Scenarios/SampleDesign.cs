using Overton.Primitives;
using Overton.Studies.Statistics;

namespace Overton.Studies.Scenarios;

/// <summary>The keys and ranges of [sample], from which points are drawn.</summary>
internal sealed record SampleDesign(IReadOnlyList<SweptKey> Keys, IReadOnlyList<Extent> Ranges, int Points)
{
    public Axis LatinHypercube(long seed) =>
        AxisOf(Hypercube.Latin(Points, Keys.Count, new RandomStream(seed, 0, Purpose.Design)));

    /// <summary>The cells that Sobol indices need; see <see cref="Sobol.Design"/>.</summary>
    public Axis SobolDesign(long seed) => AxisOf(Sobol.Design(Points, Keys.Count, seed));

    /// <summary>Whole numbers get equal slices, the ends included.</summary>
    private static object ValueAt(Extent range, double place) =>
        range.Value(
            range is { Whole: true, Log: false }
                ? Math.Min(range.From, range.To)
                    + Math.Min(
                        Math.Floor((decimal)place * (Math.Abs(range.To - range.From) + 1)),
                        Math.Abs(range.To - range.From)
                    )
                : range.At((decimal)place, 1)
        );

    private Axis AxisOf(IEnumerable<double[]> points) =>
        new(Keys, [.. points.Select(point => Ranges.Zip(point, ValueAt).ToArray())], Together: true);
}
