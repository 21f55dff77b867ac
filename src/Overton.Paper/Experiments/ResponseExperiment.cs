using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Studies;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figure 5: the cost hike and the elites after onset, by lag and by number of identities.</summary>
internal static class ResponseExperiment
{
    public static Experiment Figure5 { get; } =
        new("fig5", "Responding after onset, and latent extremism", ["fig5-lag", "fig5-identities"], Examine);

    private static Finding Examine(Evidence evidence)
    {
        var lags = evidence.Study("fig5-lag");
        var identities = evidence.Study("fig5-identities");
        return new Finding(
            Draw(lags, identities),
            [.. LagClaims(lags), .. IdentityClaims(identities), .. LatentClaims(identities)]
        );
    }

    /// <summary>The paper's measure, on the neglected topic, which is the one that runs away.</summary>
    private static double Latent(RunResult run) => run.Topics[^1].Latent;

    private static Figure Draw(Selection lags, Selection identities)
    {
        static LinePanel Panel(string title, Quantity quantity, Selection study, string key) =>
            new SweepCharts(study.Store).ByArm(title, quantity, study.AxisOf(key), cell: 0, arms: [1, 2]);

        var efficacy = Quantity.Percent("Efficacy, %", pool => pool.Efficacy);
        var latent = Quantity.Mean("Latent extremism, topic 2", run => Latent(run));
        LinePanel[] panels =
        [
            Panel("a", efficacy, lags, Lag),
            Panel("b", latent, lags, Lag),
            Panel("c", efficacy, identities, Identities),
            Panel("d", latent, identities, Identities),
        ];
        return new Figure(
            "fig5",
            "Figure 5: responding after onset",
            "Width 1 and bias 0.75, with 95% intervals. In c and d the lag is a million posts.",
            panels,
            panels[0].Legend
        );
    }

    /// <summary>
    /// The slope over the later half of the lags, as a part of that over the earlier half: 1 for a straight line.
    /// </summary>
    private static Measure? Straightness(Selection arm) =>
        arm.PerReplicate(replicate =>
        {
            double At(double lag) => arm.Where(Lag, lag).MeanIn(replicate, Latent);

            var earlierRise = At(0.2) - At(0);
            var laterRise = At(0.4) - At(0.2);
            return laterRise / earlierRise;
        });

    private static Claim[] LagClaims(Selection lags)
    {
        var cost = lags.Arm("cost");
        var elites = lags.Arm("elites");
        return
        [
            new Claim(
                "cost-lag",
                "The cost hike works less well after a longer lag (change in runaway share)",
                "somewhat",
                Rises,
                cost.Rise(Lag),
                Unit.Points
            ),
            new Claim(
                "elites-lag",
                "Elites work at any lag (the worst)",
                "100%",
                Always,
                Selection.Least(elites.By(Lag).Select(lag => lag.Pool.Efficacy))
            ),
            new Claim(
                "latent-cost",
                "After a cost hike, latent extremism is linear in the lag (later slope / earlier slope)",
                "1",
                About(1, against: 0),
                Straightness(cost),
                Unit.Number
            ),
            new Claim(
                "latent-elites",
                "The same, after elites",
                "1",
                About(1, against: 0),
                Straightness(elites),
                Unit.Number
            ),
        ];
    }

    private static Claim[] IdentityClaims(Selection identities) =>
        [
            new Claim(
                "cost-one",
                "With one identity the cost hike fails",
                "0%",
                Hardly,
                identities.Arm("cost").Where(Identities, 1).Pool.Reversal
            ),
            new Claim(
                "cost-four",
                "With four or more it always works",
                "100%",
                Always,
                identities.Arm("cost").Where(Identities, 4, 10).Pool.Efficacy
            ),
            new Claim(
                "elites-identities",
                "Elites work with any number of identities (the worst)",
                "100%",
                Always,
                Selection.Least(identities.Arm("elites").By(Identities).Select(each => each.Pool.Efficacy))
            ),
        ];

    private static Claim[] LatentClaims(Selection identities)
    {
        var several = identities.Where(Identities, 2, 10);
        var cost = several.Arm("cost");
        var elites = several.Arm("elites");
        var drop = several.PerReplicate(replicate => (LatentDrop(cost, replicate) + LatentDrop(elites, replicate)) / 2);
        var relativeDifference = several.PerReplicate(replicate =>
            (cost.MeanIn(replicate, Latent) / elites.MeanIn(replicate, Latent)) - 1
        );
        return
        [
            new Claim(
                "latent-falls",
                "Latent extremism falls from two identities to many (drop, mean of both arms)",
                "yes",
                Positive,
                drop,
                Unit.Number
            ),
            new Claim(
                "latent-alike",
                "Both leave similar latent extremism (relative difference, two or more identities)",
                "similar",
                AtMost(0.25, against: 1),
                Selection.Size(relativeDifference)
            ),
        ];
    }

    /// <summary>From the fewest identities to the most.</summary>
    private static double LatentDrop(Selection arm, int replicate)
    {
        var byIdentities = arm.By(Identities);
        return byIdentities[0].MeanIn(replicate, Latent) - byIdentities[^1].MeanIn(replicate, Latent);
    }
}
