using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Overton.Primitives;

namespace Overton.Studies.Statistics;

/// <summary>
/// 95% intervals for Sobol indices. Every cell shares the same few replicates, so resamples alone are far too sure:
/// they know only the replicates that were run. Each is therefore widened twice. Chance is scaled as a variance from so
/// few values can be wrong, and room is left for kinds of replicate and of point that were never drawn.
/// </summary>
internal sealed class SobolIntervals
{
    private readonly List<Draw> _draws = [];

    public SobolIntervals(IEnumerable<VarianceParts> resamples, int replicates)
    {
        var random = new RandomStream(0, 1, Purpose.Resampling);
        var freedom = replicates - 1;
        foreach (var resample in resamples)
        {
            var chiSquared = 0.0;
            for (var term = 0; term < freedom; term++)
            {
                chiSquared += SquaredNormal(random.Uniform());
            }

            var parts = resample.WithChanceTimes(freedom / chiSquared);
            var unseenReplicates = UnseenShare(replicates, random.Uniform());
            var unseenPoints = UnseenShare(resample.Points, random.Uniform());
            var squaredErrorOfMean = SquaredNormal(random.Uniform()) / replicates;
            _draws.Add(new Draw(parts, unseenReplicates, unseenPoints, squaredErrorOfMean));
        }
    }

    /// <summary>
    /// A first-order index is the square of a mean effect. So an effect in a share of the replicates adds that share's
    /// square, and effects that cancel over all replicates can leave the square of their mean's error in a few.
    /// </summary>
    public Measure FirstOrder(int key, double estimate) => Around(estimate, draw =>
        {
            var part = draw.Parts.FirstOrder[key];
            var spurious = draw.SquaredErrorOfMean * draw.Parts.WithChance[key];
            return new Ends(
                draw.Lowered(part - spurious),
                draw.Raised(part, draw.UnseenReplicates * draw.UnseenReplicates)
            );
        });

    public Measure Total(int key, double estimate) => Around(estimate, draw => draw.EndsOf(draw.Parts.Total[key]));

    public Measure Chance(double estimate) => Around(estimate, draw => draw.EndsOf(draw.Parts.Chance));

    private static double SquaredNormal(double uniform) => Math.Pow(Normal.InvCDF(0, 1, uniform), 2);

    /// <summary>A quantile of the share that this many draws can all miss, as in the bound for 0 of n.</summary>
    private static double UnseenShare(int draws, double uniform) => 1 - Math.Pow(uniform, 1.0 / draws);

    private Measure Around(double estimate, Func<Draw, Ends> endsOf)
    {
        var ends = _draws.ConvertAll(draw => draw.Parts.Varies ? endsOf(draw) : new Ends(0, 1));
        var low = ends.Select(each => each.Low).Quantile(Intervals.LowerQuantile);
        var high = ends.Select(each => each.High).Quantile(Intervals.UpperQuantile);
        var possible = Math.Clamp(estimate, 0, 1);
        return new Measure(estimate, Math.Min(low, possible), Math.Max(high, possible));
    }

    private readonly record struct Ends(double Low, double High);

    /// <summary>A resample, with one draw of each thing that it cannot know.</summary>
    private sealed record Draw(
        VarianceParts Parts,
        double UnseenReplicates,
        double UnseenPoints,
        double SquaredErrorOfMean
    )
    {
        public Ends EndsOf(double part) => new(Lowered(part), Raised(part, UnseenReplicates));

        public double Lowered(double part) => ShareOf(part) * (1 - UnseenReplicates) * (1 - UnseenPoints);

        public double Raised(double part, double byReplicates) =>
            Math.Min(1, ShareOf(part) + byReplicates + UnseenPoints);

        private double ShareOf(double part) => Math.Clamp(part / Parts.Variance, 0, 1);
    }
}
