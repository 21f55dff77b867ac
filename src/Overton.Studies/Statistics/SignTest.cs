using MathNet.Numerics.Distributions;

namespace Overton.Studies.Statistics;

/// <summary>
/// The exact one-sided sign test, on blocks of paired changes. A block counts by the sign of its sum.
/// </summary>
internal readonly record struct SignTest(int Rises, int Falls)
{
    /// <summary>The chance, without an effect, of at least so many rises among the blocks that changed.</summary>
    public double ChanceOfRises => Binomial.CDF(0.5, Rises + Falls, Falls);

    public double ChanceOfFalls => Binomial.CDF(0.5, Rises + Falls, Rises);

    /// <summary>Takes a change for each replicate in turn: 1, −1, or 0 for none or for a missing pair.</summary>
    public static SignTest Of(IEnumerable<int> changes, Units units) =>
        OfUnits(changes.Chunk(units.ReplicatesPerBlock).Select(block => (double)block.Sum()));

    public static SignTest OfUnits(IEnumerable<double> changes)
    {
        var rises = 0;
        var falls = 0;
        foreach (var change in changes)
        {
            rises += change > 0 ? 1 : 0;
            falls += change < 0 ? 1 : 0;
        }

        return new SignTest(rises, falls);
    }
}
