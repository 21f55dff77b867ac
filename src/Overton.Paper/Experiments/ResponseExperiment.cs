using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Studies;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figure 5: the cost hike and the elites after onset, by lag and by number of identities.</summary>
internal static class ResponseExperiment
{
    /// <summary>4 million posts, as a part of the run.</summary>
    private const double LongestLag = 0.4;

    public static Experiment Figure5 { get; } =
        new("fig5", "Responding after onset, and latent extremism", ["fig5-lag", "fig5-identities"], Examine);

    private static Finding Examine(Evidence evidence)
    {
        var lags = evidence.Study("fig5-lag");
        var identities = evidence.Study("fig5-identities");
        return new Finding(
            Draw(lags, identities),
            Place.Responsive,
            [
                .. LagClaims(lags),
                .. LatentClaims(lags.Arm("cost"), "cost", "a cost hike"),
                .. LatentClaims(lags.Arm("elites"), "elites", "elites"),
                .. IdentityClaims(identities),
                .. SeveralIdentityClaims(identities.Where(Identities, 2, 10)),
            ]
        );
    }

    /// <summary>The paper's measure, on the neglected topic, which is the one that runs away.</summary>
    private static double Latent(RunResult run) => run.Topics[^1].Latent;

    private static Figure Draw(Selection lags, Selection identities)
    {
        static LinePanel Panel(string title, LineValue quantity, Selection study, string key) =>
            new SweepCharts(study.Store).ByArm(title, quantity, study.AxisOf(key), cell: 0, arms: [1, 2]);

        var efficacy = LineValue.Percent("Efficacy, %", pool => pool.Efficacy);
        var latent = LineValue.Mean("Latent extremism, topic 2", Measurand.Unbounded(run => Latent(run)));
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

    /// <summary>The mean latent extremism at a lag, which is given as a part of the run.</summary>
    private static double LatentAt(Selection arm, double lag, int replicate) =>
        arm.Where(Lag, lag).MeanIn(replicate, Latent);

    /// <summary>
    /// The later half's rise, as a part of the size of the earlier half's: 1 for a rising straight line.
    /// </summary>
    private static double Straightness(Selection arm, int replicate)
    {
        var middle = LatentAt(arm, LongestLag / 2, replicate);
        var earlierRise = middle - LatentAt(arm, 0, replicate);
        var laterRise = LatentAt(arm, LongestLag, replicate) - middle;
        return laterRise / Math.Abs(earlierRise);
    }

    private static double Escaped(RunResult run) => run.Topics.Max(topic => topic["escaped"] ?? 0);

    /// <summary>
    /// Whether a calmed run's extreme attitudes fell silent rather than came back; null if it was not calmed.
    /// </summary>
    private static bool? HasSwitched(RunResult run, double runawayShare) =>
        run.IntervenedAt is null || run.Outcome == Outcome.Runaway ? null : Escaped(run) > runawayShare;

    /// <summary>
    /// Of the untouched runs that end runaway, the share in which people have about one escaped identity.
    /// </summary>
    private static Measure? WithOneEscapedIdentity(Selection sameIdentities)
    {
        var identities = sameIdentities.Values(Identities)[0];
        return sameIdentities.Share(run => run.Outcome == Outcome.Runaway ? Escaped(run) * identities < 1.5 : null);
    }

    private static Claim[] LagClaims(Selection lags)
    {
        var cost = lags.Arm("cost");
        var elites = lags.Arm("elites");
        var runawayShare = lags.Store.Scenario.Model.RunawayShare;
        Selection[] arms = [cost, elites];
        var switched = arms.Select(arm => arm.Share(run => HasSwitched(run, runawayShare)));
        return
        [
            new Claim("cost-lag", "The cost hike works less well after a longer lag (change in runaway share)")
            {
                Paper = "somewhat",
                Ours = Rises.AppliedTo(cost.Rise(Lag)),
            },
            new Claim("elites-lag", "Elites work at any lag (the worst)")
            {
                Paper = "100%",
                Ours = Always.AppliedTo(Selection.Least(elites.By(Lag).Select(lag => lag.Pool.Efficacy))),
            },
            new Claim(
                "switch",
                "Reversal is a switch of identity (calmed runs with over 5% still escaped, in the worse arm)"
            )
            {
                Paper = "typically",
                Ours = Most.AppliedTo(Selection.Least(switched)),
            },
        ];
    }

    private static Claim[] LatentClaims(Selection arm, string id, string name)
    {
        var rise = arm.PerReplicate(replicate => LatentAt(arm, LongestLag, replicate) - LatentAt(arm, 0, replicate));
        return
        [
            new Claim(
                $"latent-grows-{id}",
                $"After {name}, latent extremism grows with the lag (rise over 4 million posts)"
            )
            {
                Place = Place.Caption("5"),
                Ours = Positive.AppliedTo(rise),
            },
            new Claim($"latent-{id}", $"After {name}, it grows linearly (later half's rise / earlier half's)")
            {
                Paper = "1",
                Ours = About(1).AppliedTo(arm.PerReplicate(replicate => Straightness(arm, replicate))),
            },
        ];
    }

    private static Claim[] IdentityClaims(Selection identities)
    {
        var cost = identities.Arm("cost");
        var ofElites = identities.Arm("elites").By(Identities).Select(each => each.Pool.Efficacy);
        return
        [
            new Claim("cost-one", "With one identity the cost hike fails")
            {
                Paper = "0%",
                Ours = Hardly.AppliedTo(cost.Where(Identities, 1).Pool.Reversal),
            },
            new Claim("cost-four", "With four or more it always works")
            {
                Paper = "100%",
                Ours = Always.AppliedTo(cost.Where(Identities, 4, 10).Pool.Efficacy),
            },
            new Claim("elites-identities", "Elites work with any number of identities (the worst)")
            {
                Paper = "100%",
                Ours = Always.AppliedTo(Selection.Least(ofElites)),
            },
        ];
    }

    private static Claim[] SeveralIdentityClaims(Selection several)
    {
        var cost = several.Arm("cost");
        var elites = several.Arm("elites");
        var drop = several.PerReplicate(replicate => (LatentDrop(cost, replicate) + LatentDrop(elites, replicate)) / 2);
        var relativeDifference = several.PerReplicate(replicate =>
            (cost.MeanIn(replicate, Latent) / elites.MeanIn(replicate, Latent)) - 1
        );
        return
        [
            new Claim("latent-falls", "Latent extremism falls from two identities to many (drop, mean of both arms)")
            {
                Ours = Positive.AppliedTo(drop),
            },
            new Claim(
                "latent-alike",
                "Both leave similar latent extremism (relative difference, two or more identities)"
            )
            {
                Paper = "similar",
                Ours = AtMost(0.25, against: 1).AppliedTo(Selection.Size(relativeDifference)),
            },
            new Claim(
                "one-identity",
                "Only one identity runs away (runaways with under 1.5 escaped a person, at the worst number)"
            )
            {
                Place = Place.Caption("5"),
                Paper = "typically",
                Ours = Most.AppliedTo(Selection.Least(several.By(Identities).Select(WithOneEscapedIdentity))),
            },
        ];
    }

    /// <summary>From the fewest identities to the most.</summary>
    private static double LatentDrop(Selection arm, int replicate)
    {
        var byIdentities = arm.By(Identities);
        return byIdentities[0].MeanIn(replicate, Latent) - byIdentities[^1].MeanIn(replicate, Latent);
    }
}
