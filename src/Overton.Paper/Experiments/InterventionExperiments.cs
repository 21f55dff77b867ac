using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies.Tables;
using ScottPlot;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figures S16 to S18: the four interventions in detail.</summary>
internal static class InterventionExperiments
{
    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        new("figS16", "Figure 4, cell by cell", ["fig4"], evidence => new Finding(Changes(evidence.Study("fig4")))),
        Experiment.On("figS17", "Four interventions after onset", AfterOnset),
        Experiment.On("figS18", "Four interventions and the number of identities", ByIdentities),
    ];

    private static Finding AfterOnset(Selection study)
    {
        var attention = study.Arm("attention");
        var withTen = attention.Where(Identities, 10);
        return new Finding(
            RunawayLines(study, "figS17", Lag),
            Place.Supplement("2.3.2"),
            new Claim("attention", "With 10 identities, balancing attention right at onset removes runaway")
            {
                Paper = "can",
                Ours = CanHappen.AppliedTo(withTen.Where(Lag, 0).Pool.Reversal),
            },
            new Claim(
                "attention-identities",
                "That works better with 10 identities than with 1 (change in runaway share)"
            )
            {
                Place = Place.Extensions,
                Ours = Falls.AppliedTo(attention.Where(Lag, 0).Rise(Identities)),
            },
            new Claim("attention-lag", "It must come quickly (change in runaway share from no lag to the longest)")
            {
                Ours = Rises.AppliedTo(withTen.Rise(Lag)),
            }
        );
    }

    private static Finding ByIdentities(Selection study)
    {
        string[] others = ["window", "elites"];
        var changes = others.Select(arm => Selection.Size(study.Arm(arm).Rise(Identities)));
        return new Finding(
            RunawayLines(study, "figS18", Identities),
            Place.Supplement("2.3.2"),
            new Claim("cost", "The cost hike works better with more identities (change in runaway share, 1 to 10)")
            {
                Ours = Falls.AppliedTo(study.Arm("cost").Rise(Identities)),
            },
            new Claim("others", "The window and the elites do not depend on identities (larger such change)")
            {
                Paper = "no change",
                Ours = Hardly.AppliedTo(Selection.Greatest(changes)),
            },
            new Claim("attention", "Nor does balancing attention (but the Discussion cites this figure for a gain)")
            {
                Paper = "both",
                Ours = Reading.Points(study.Arm("attention").Rise(Identities)),
            }
        );
    }

    private static Figure RunawayLines(Selection study, string id, string key)
    {
        var charts = new SweepCharts(study.Store);
        var axis = study.AxisOf(key);
        var arms = Enumerable.Range(1, study.Grid.Arms - 1);
        var runaway = LineValue.Percent("Runaway, %", pool => pool.Runaway);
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
