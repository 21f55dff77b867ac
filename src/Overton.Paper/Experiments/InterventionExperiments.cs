using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Statistics;
using Overton.Studies.Tables;
using ScottPlot;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figures 4 and 5, and S16 to S20.</summary>
internal static class InterventionExperiments
{
    private const string Width = "window_width",
        Lag = "cost.after_onset",
        Identities = "identities";

    private static readonly Criterion HighlyEffective = new(0.8, 1, 0);

    public static IReadOnlyList<Experiment> Main { get; } =
    [
        Experiment.On("fig4", "Preventing and reversing runaway polarization", Efficacy),
        new("fig5", "Responding after onset, and latent extremism", ["fig5-lag", "fig5-identities"], evidence =>
            Responses(evidence.Study("fig5-lag"), evidence.Study("fig5-identities"))
        ),
    ];

    public static IReadOnlyList<Experiment> Supplement { get; } =
    [
        new("figS16", "Figure 4, cell by cell", ["fig4"], evidence => new Finding(Changes(evidence.Study("fig4")))),
        Experiment.On("figS17", "Four interventions after onset", study => new Finding(
            RunawayLines(study, "figS17", Lag),
            new Claim(
                "attention",
                "With 10 identities, balancing attention right at onset reverses runaway",
                "can",
                Most with
                {
                    Against = 0,
                },
                study.Where(Identities, 10).Where(Lag, 0).Arm("attention").Pool.Reversal
            ),
            new Claim(
                "attention-identities",
                "That works better with 10 identities than with 1 (change in runaway share)",
                "yes",
                Falls,
                study.Where(Lag, 0).Arm("attention").Rise(Identities),
                Unit.Points
            )
        )),
        Experiment.On("figS18", "Four interventions and the number of identities", study => new Finding(
            RunawayLines(study, "figS18", Identities),
            new Claim(
                "cost",
                "The cost hike works better with more identities (change in runaway share, 1 to 10)",
                "yes",
                Falls,
                study.Arm("cost").Rise(Identities),
                Unit.Points
            ),
            new Claim(
                "others",
                "The other three do not depend on identities (largest such change)",
                "no change",
                Hardly,
                Selection.Greatest(
                    ((string[])["window", "attention", "elites"]).Select(arm =>
                        Selection.Size(study.Arm(arm).Rise(Identities))
                    )
                )
            )
        )),
        Experiment.On("figS19", "Strength of the elites", study => new Finding(
            PaperFigures.Shares(study.Arm("elites"), "figS19", "elites.strength"),
            new Claim(
                "threshold",
                "Elites work above a threshold (strength at which half of the gain is had)",
                "0.2 to 0.3",
                new(0.2, 0.3, 1),
                study.Arm("elites").Threshold("elites.strength"),
                Unit.Number
            ),
            new Claim(
                "weak",
                "Below it (up to 0.1) they do nothing",
                "ineffective",
                Hardly,
                Selection.Size(study.Arm("elites").Where("elites.strength", 0, 0.1).Pool.Efficacy)
            ),
            new Claim(
                "strong",
                "Above 0.3 they remove runaway",
                "100%",
                Always,
                study.Arm("elites").Where("elites.strength", 0.31, 1).Pool.Efficacy
            )
        )),
        Experiment.On("figS20", "Strength of the cost hike", study => new Finding(
            PaperFigures.Shares(study.Arm("cost"), "figS20", "cost.strength"),
            new Claim(
                "enough",
                "A hike of up to 10 is enough to prevent runaway (efficacy at 10)",
                "sufficient",
                HighlyEffective,
                study.Arm("cost").Where("cost.strength", 10).Pool.PreventionEfficacy
            ),
            new Claim(
                "persists",
                "Some runaway persists even at very large hikes (50 and more)",
                "often",
                Rises,
                study.Arm("cost").Where("cost.strength", 50, 1000).Runaway
            )
        )),
    ];

    /// <summary>The paper's measure, on the neglected topic, which is the one that runs away.</summary>
    private static double Latent(RunResult run) => run.Topics[^1].Latent;

    private static Finding Efficacy(Selection study)
    {
        var (cost, attention, elites, window) = (
            study.Arm("cost").Pool,
            study.Arm("attention").Pool,
            study.Arm("elites").Pool,
            study.Arm("window")
        );
        var (wider, narrower) = (window.Where(Width, 0, 2.99).Pool, window.Where(Width, 3.01, 10).Pool);
        string[] names =
        [
            "cost hike",
            "window, widened to 3",
            "window, narrowed to 3",
            "balanced attention",
            "moderate elites",
        ];
        Pool[] pools = [cost, wider, narrower, attention, elites];
        IntervalPanel Bars(string title, Func<Pool, Measure?> measure) =>
            new(
                title,
                "Drop in runs that end runaway, %",
                names,
                [new(Look.SeriesStyle("efficacy", 0, Look.Blue), [.. pools.Select(pool => measure(pool)?.Times(100))])],
                100
            )
            {
                Bars = true,
            };

        return new Finding(
            new Figure(
                "fig4",
                study.Store.Scenario.Name,
                "Pooled over the grid of widths and biases, with 95% intervals. A pair counts as reversal if the baseline's onset came no later than the intervention.",
                [Bars("a. Prevention", pool => pool.PreventionEfficacy), Bars("b. Reversal", pool => pool.Reversal)],
                []
            ),
            new Claim(
                "prevent-cost",
                "A cost hike prevents runaway",
                "80% to 100%",
                HighlyEffective,
                cost.PreventionEfficacy
            ),
            new Claim(
                "prevent-attention",
                "Balancing attention prevents it",
                "80% to 100%",
                HighlyEffective,
                attention.PreventionEfficacy
            ),
            new Claim(
                "prevent-elites",
                "Moderate elites prevent it",
                "80% to 100%",
                HighlyEffective,
                elites.PreventionEfficacy
            ),
            new Claim(
                "widen",
                "Widening the window to 3 prevents some (of all runaways)",
                "23%",
                Share(0.23),
                wider.Efficacy
            ),
            new Claim(
                "widen-early",
                "The same, of runaways that had not begun",
                "23%",
                Share(0.23),
                wider.PreventionEfficacy
            ),
            new Claim(
                "narrow",
                "Narrowing it to 3 backfires (rise in runaways)",
                "83%",
                Share(0.83),
                narrower.Efficacy?.Times(-1)
            ),
            new Claim("reverse-cost", "A cost hike reverses about half", "52%", Share(0.52), cost.Reversal),
            new Claim("reverse-elites", "Moderate elites reverse all", "100%", Always, elites.Reversal),
            new Claim("reverse-attention", "Balancing attention reverses none", "0%", Hardly, attention.Reversal),
            new Claim("reverse-window", "Changing the window reverses none", "0%", Hardly, window.Pool.Reversal)
        );
    }

    private static Finding Responses(Selection lags, Selection identities)
    {
        LinePanel Panel(string title, Selection study, string key, bool latent) =>
            latent
                ? new SweepCharts(study.Store).ByArm(
                    title,
                    "Latent extremism, topic 2",
                    study.AxisOf(key),
                    0,
                    [1, 2],
                    pool => pool.Mean,
                    run => Latent(run)
                )
                : new SweepCharts(study.Store).ByArm(
                    title,
                    "Efficacy, %",
                    study.AxisOf(key),
                    0,
                    [1, 2],
                    pool => pool.Efficacy?.Times(100),
                    null,
                    100
                );

        // The slope over the later half of the lags, as a part of that over the earlier half: 1 for a straight line.
        Measure? Straightness(Selection arm) =>
            arm.PerReplicate(replicate =>
            {
                double At(double lag) => arm.Where(Lag, lag).MeanIn(replicate, Latent);
                return (At(0.4) - At(0.2)) / (At(0.2) - At(0));
            });

        LinePanel[] panels =
        [
            Panel("a", lags, Lag, false),
            Panel("b", lags, Lag, true),
            Panel("c", identities, Identities, false),
            Panel("d", identities, Identities, true),
        ];
        var (cost, elites, several) = (lags.Arm("cost"), lags.Arm("elites"), identities.Where(Identities, 2, 10));
        double LatentDrop(int replicate, Selection arm) =>
            arm.By(Identities)[0].MeanIn(replicate, Latent) - arm.By(Identities)[^1].MeanIn(replicate, Latent);
        return new Finding(
            new Figure(
                "fig5",
                "Figure 5: responding after onset",
                "Width 1 and bias 0.75, with 95% intervals. In c and d the lag is a million posts.",
                panels,
                [.. panels[0].Lines.Select(line => line.Style)]
            ),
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
            new Claim(
                "latent-falls",
                "Latent extremism falls from two identities to many (drop, mean of both arms)",
                "yes",
                Positive,
                several.PerReplicate(replicate =>
                    (LatentDrop(replicate, several.Arm("cost")) + LatentDrop(replicate, several.Arm("elites"))) / 2
                ),
                Unit.Number
            ),
            new Claim(
                "latent-alike",
                "Both leave similar latent extremism (relative difference, two or more identities)",
                "similar",
                new(0, 0.25, 1, HasDirection: false),
                Selection.Size(
                    several.PerReplicate(replicate =>
                        (
                            several.Arm("cost").MeanIn(replicate, Latent)
                            / several.Arm("elites").MeanIn(replicate, Latent)
                        ) - 1
                    )
                )
            )
        );
    }

    private static Figure RunawayLines(Selection study, string id, string key)
    {
        var charts = new SweepCharts(study.Store);
        var axis = study.AxisOf(key);
        var panels = charts
            .Facets(axis)
            .Select(facet =>
                charts.ByArm(
                    facet.Title,
                    "Runaway, %",
                    axis,
                    facet.Cell,
                    Enumerable.Range(1, study.Grid.Arms - 1),
                    pool => pool.Runaway?.Times(100),
                    null,
                    100
                )
            )
            .ToList();
        return new Figure(
            id,
            study.Store.Scenario.Name,
            "Width 1 and bias 0.75, with 95% intervals. Lines at 0 or 100 may hide each other.",
            panels,
            [.. panels[0].Lines.Select(line => line.Style)]
        );
    }

    private static Figure Changes(Selection study)
    {
        var charts = new SweepCharts(study.Store);
        LegendEntry[] kinds =
        [
            .. Look.Outcomes.Select(
                (entry, outcome) =>
                    new LegendEntry($"stays {Words.Of((Outcome)outcome)}", entry.Color.MixedWith(Colors.White, 0.7))
            ),
            new("runaway removed", Look.Blue),
            new("runaway caused", Color.FromHex("#661100")),
            new("other change", Color.FromHex("#44aa99")),
            new("no state in one of the two", Colors.White),
        ];

        MapCell Paint(int cell, int arm)
        {
            var kind = kinds[
                (study.Store.PoolOf([cell], 0).State, study.Store.PoolOf([cell], arm).State) switch
                {
                    (null, _) or (_, null) => 6,
                    var (before, after) when before == after => (int)before,
                    (Outcome.Runaway, _) => 3,
                    (_, Outcome.Runaway) => 4,
                    _ => 5,
                }
            ];
            return new MapCell(kind.Color, kind.Name);
        }

        return new Figure(
            "figS16",
            "Figure S16: each cell's state with and without an intervention",
            "The runs of Figure 4, whose claims cover this figure.",
            [
                .. study
                    .Store.Scenario.Arms.Index()
                    .Skip(1)
                    .Select(arm =>
                        charts.Map(arm.Item.Name, study.AxisOf(Width), study.AxisOf("attention_bias"), 0, cell =>
                            Paint(cell, arm.Index)
                        )
                    ),
            ],
            kinds
        );
    }
}
