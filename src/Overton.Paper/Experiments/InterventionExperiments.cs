using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies.Tables;
using ScottPlot;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figures S16 to S20: the interventions in detail.</summary>
internal static class InterventionExperiments
{
    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        new("figS16", "Figure 4, cell by cell", ["fig4"], evidence => new Finding(Changes(evidence.Study("fig4")))),
        Experiment.On("figS17", "Four interventions after onset", AfterOnset),
        Experiment.On("figS18", "Four interventions and the number of identities", ByIdentities),
        Experiment.On("figS19", "Strength of the elites", EliteStrength),
        Experiment.On("figS20", "Strength of the cost hike", CostStrength),
    ];

    private static Finding AfterOnset(Selection study) =>
        new(
            RunawayLines(study, "figS17", Lag),
            new Claim(
                "attention",
                "With 10 identities, balancing attention right at onset reverses runaway",
                "can",
                CanHappen,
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
        );

    private static Finding ByIdentities(Selection study)
    {
        string[] others = ["window", "attention", "elites"];
        var changes = others.Select(arm => Selection.Size(study.Arm(arm).Rise(Identities)));
        return new Finding(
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
                Selection.Greatest(changes)
            )
        );
    }

    private static Finding EliteStrength(Selection study)
    {
        const string Strength = "elites.strength";
        var elites = study.Arm("elites");
        return new Finding(
            PaperFigures.Shares(elites, "figS19", Strength),
            new Claim(
                "threshold",
                "Elites work above a threshold (strength at which half of the gain is had)",
                "0.2 to 0.3",
                new Criterion(Low: 0.2, High: 0.3, Against: 1),
                elites.Threshold(Strength),
                Unit.Number
            ),
            new Claim(
                "weak",
                "Below it (up to 0.1) they do nothing",
                "ineffective",
                Hardly,
                Selection.Size(elites.Where(Strength, 0, 0.1).Pool.Efficacy)
            ),
            new Claim(
                "strong",
                "Above 0.3 they remove runaway",
                "100%",
                Always,
                elites.Where(Strength, 0.31, 1).Pool.Efficacy
            )
        );
    }

    private static Finding CostStrength(Selection study)
    {
        const string Strength = "cost.strength";
        var cost = study.Arm("cost");
        return new Finding(
            PaperFigures.Shares(cost, "figS20", Strength),
            new Claim(
                "enough",
                "A hike of up to 10 is enough to prevent runaway (efficacy at 10)",
                "sufficient",
                HighlyEffective,
                cost.Where(Strength, 10).Pool.PreventionEfficacy
            ),
            new Claim(
                "persists",
                "Some runaway persists even at very large hikes (50 and more)",
                "often",
                Rises,
                cost.Where(Strength, 50, 1000).Runaway
            )
        );
    }

    private static Figure RunawayLines(Selection study, string id, string key)
    {
        var charts = new SweepCharts(study.Store);
        var axis = study.AxisOf(key);
        var arms = Enumerable.Range(1, study.Grid.Arms - 1);
        var runaway = Quantity.Percent("Runaway, %", pool => pool.Runaway);
        var panels = charts
            .Facets(axis)
            .Select(facet => charts.ByArm(facet.Title, runaway, axis, facet.Cell, arms))
            .ToList();
        return new Figure(
            id,
            study.Store.Scenario.Name,
            "Width 1 and bias 0.75, with 95% intervals. Lines at 0 or 100 may hide each other.",
            panels,
            panels[0].Legend
        );
    }

    private static Figure Changes(Selection study)
    {
        var charts = new SweepCharts(study.Store);
        LegendEntry[] stays = [.. Enum.GetValues<Outcome>().Select(Stays)];
        var removed = new LegendEntry("runaway removed", Look.Blue);
        var caused = new LegendEntry("runaway caused", Color.FromHex("#661100"));
        var other = new LegendEntry("other change", Color.FromHex("#44aa99"));
        var noState = new LegendEntry("no state in one of the two", Colors.White);

        MapCell Paint(int cell, int arm)
        {
            var before = study.Store.PoolOf([cell], 0).State;
            var after = study.Store.PoolOf([cell], arm).State;
            var change = (before, after) switch
            {
                (null, _) or (_, null) => noState,
                _ when before == after => stays[(int)before],
                (Outcome.Runaway, _) => removed,
                (_, Outcome.Runaway) => caused,
                _ => other,
            };
            return new MapCell(change.Color, change.Name);
        }

        MapPanel MapOf(int arm)
        {
            var name = study.Store.Scenario.Arms[arm].Name;
            return charts.Map(name, study.AxisOf(Width), study.AxisOf(Bias), 0, cell => Paint(cell, arm));
        }

        return new Figure(
            "figS16",
            "Figure S16: each cell's state with and without an intervention",
            "The runs of Figure 4, whose claims cover this figure.",
            [.. Enumerable.Range(1, study.Grid.Arms - 1).Select(MapOf)],
            [.. stays, removed, caused, other, noState]
        );
    }

    private static LegendEntry Stays(Outcome outcome) =>
        new($"stays {Words.Of(outcome)}", Look.Of(outcome).MixedWith(Colors.White, 0.7));
}
