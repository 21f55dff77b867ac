namespace Overton.Studies.Statistics;

/// <summary>An outcome's variance and its parts, each summed over the points of a Sobol design.</summary>
/// <param name="Points">How many points were summed.</param>
/// <param name="Variance">The whole.</param>
/// <param name="Chance">What is left with every key fixed.</param>
/// <param name="FirstOrder">What each key explains alone.</param>
/// <param name="Total">What each key has a hand in.</param>
/// <param name="WithChance">The part of each key's total that differs between replicates.</param>
internal sealed record VarianceParts(
    int Points,
    double Variance,
    double Chance,
    double[] FirstOrder,
    double[] Total,
    double[] WithChance
)
{
    /// <summary>A smaller variance is rounding error.</summary>
    private const double LeastVariance = 1e-12;

    public bool Varies => Variance > LeastVariance * Points;

    /// <summary>The parts as they would be if all that is due to chance were this many times as large.</summary>
    public VarianceParts WithChanceTimes(double factor)
    {
        var ofKeys = Math.Max(0, Variance - Chance);
        var chance = factor * Math.Max(0, Chance);
        var withChance = Array.ConvertAll(WithChance, part => factor * part);
        var total = new double[Total.Length];
        for (var key = 0; key < total.Length; key++)
        {
            total[key] = Total[key] - WithChance[key] + withChance[key];
        }

        return new VarianceParts(Points, ofKeys + chance, chance, FirstOrder, total, withChance);
    }
}
