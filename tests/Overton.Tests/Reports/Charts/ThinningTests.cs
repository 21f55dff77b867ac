using Overton.Reports.Charts;

namespace Overton.Tests;

public sealed class ThinningTests
{
    [Fact]
    public void A_long_curve_keeps_its_ends_spikes_band_edges_and_gaps_in_few_points()
    {
        var points = Enumerable.Repeat<Measure?>(new Measure(1, 0.9, 1.1), 50_000).ToArray();
        points[10_007] = new Measure(5, 4.9, 5.1);
        points[10_008] = new Measure(-5, -5.1, -4.9);
        points[20_011] = new Measure(1, 0.9, 3);
        points[20_012] = new Measure(1, -3, 1.1);
        points[30_013] = null;

        var chosen = Thinning.Choose(points);

        Assert.Subset(chosen.ToHashSet(), new HashSet<int> { 0, 10_007, 10_008, 20_011, 20_012, 30_013, 49_999 });
        Assert.InRange(chosen.Count, 1000, 1010);
        Assert.Equal(chosen.Order(), chosen);
    }

    [Fact]
    public void A_short_curve_is_drawn_whole() =>
        Assert.Equal(Enumerable.Range(0, 2000), Thinning.Choose(new Measure?[2000]));
}
