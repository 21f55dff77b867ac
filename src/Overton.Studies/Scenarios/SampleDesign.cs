using Overton.Primitives;
using Overton.Studies.Statistics;

namespace Overton.Studies.Scenarios;

/// <summary>The keys and ranges of [sample], from which points are drawn.</summary>
internal sealed record SampleDesign(IReadOnlyList<SweptKey> Keys, IReadOnlyList<Extent> Ranges, int Points) : Question
{
    public Axis LatinHypercube(long seed) =>
        AxisOf(Hypercube.Latin(Points, Keys.Count, new RandomStream(seed, 0, Purpose.Design))) with
        {
            IsSampled = true,
        };

    /// <summary>The cells that Sobol indices need; see <see cref="Sobol.Design"/>.</summary>
    public Axis SobolDesign(long seed) => AxisOf(Sobol.Design(Points, Keys.Count, seed));

    private static object ValueAt(Extent range, double place)
    {
        if (!range.Whole || range.Log)
        {
            return range.Value(range.At((decimal)place, 1));
        }

        // Whole numbers get equal slices, the ends included.
        var length = range.Greatest - range.Least;
        var slice = Math.Floor((decimal)place * (length + 1));
        return range.Value(range.Least + Math.Min(slice, length));
    }

    private Axis AxisOf(IEnumerable<double[]> points) =>
        new(Keys, [.. points.Select(point => Ranges.Zip(point, ValueAt).ToArray())], Together: true);
}
