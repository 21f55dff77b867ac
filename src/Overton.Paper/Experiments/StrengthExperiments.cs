using Overton.Paper.Claims;
using Overton.Studies;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>
/// Figures S19 and S20: how strong an intervention must be. Efficacy is over all pairs, as in Figure 4a.
/// </summary>
internal static class StrengthExperiments
{
    private const string OfElites = "elites.strength";
    private const string OfCost = "cost.strength";

    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        Experiment.On("figS19", "Strength of the elites", EliteStrength),
        new("figS20", "Strength of the cost hike", ["figS20", "figS19"], CostStrength),
    ];

    private static Finding EliteStrength(Selection study)
    {
        var elites = study.Arm("elites");
        var above = elites.Where(cell => elites.Value(cell, OfElites) > 0.3);
        return new Finding(
            PaperFigures.Shares(elites, "figS19", OfElites),
            new Claim("threshold", "Elites reverse runaway above a threshold (strength at which half is reversed)")
            {
                Place = Place.Interventions,
                Paper = "about 0.2",
                Ours = About(0.2).AppliedTo(Response.OfReversal(elites, OfElites).Reaching(0.5)),
            },
            new Claim("weak", "Weak elites do nothing (size of the efficacy at our lowest strength)")
            {
                Place = Place.Extensions,
                Paper = "ineffective",
                Ours = Hardly.AppliedTo(Selection.Size(elites.By(OfElites)[0].Pool.Efficacy)),
            },
            new Claim("strong", "Above 0.3 they prevent runaway (the worst such strength)")
            {
                Place = Place.MethodsOfInterventions,
                Paper = "sufficient",
                Ours = Always.AppliedTo(LeastEfficacy(above, OfElites)),
            }
        );
    }

    private static Finding CostStrength(Evidence evidence)
    {
        var cost = evidence.Study("figS20").Arm("cost");
        var between = cost.Where(cell => cost.Value(cell, OfCost) is > 1 and < 10);
        var removed = cost.Where(OfCost, 50, 1000).Pool.Efficacy;
        Measure? left = removed is { } share ? new Measure(1 - share.Value, 1 - share.High, 1 - share.Low) : null;
        return new Finding(
            PaperFigures.Shares(cost, "figS20", OfCost),
            new Claim("enough", "A hike between 1 and 10 prevents runaway (the worst such hike)")
            {
                Place = Place.MethodsOfInterventions,
                Paper = "sufficient",
                Ours = HighlyEffective.AppliedTo(LeastEfficacy(between, OfCost)),
            },
            new Claim("persists", "Some runaway persists at very large hikes (50 and more; part of the baseline's)")
            {
                Place = Place.Supplement("2.3.3"),
                Paper = "often",
                Ours = Often.AppliedTo(left),
            },
            new Claim(
                "less-sharp",
                "Its transition is less sharp than the elites' (more doublings from 20% to 80% efficacy)"
            )
            {
                Place = Place.Extensions,
                Ours = Positive.AppliedTo(MoreDoublings(cost, evidence.Study("figS19").Arm("elites"))),
            }
        );
    }

    private static Measure? LeastEfficacy(Selection arm, string key) =>
        Selection.Least(arm.By(key).Select(strength => strength.Pool.Efficacy));

    private static Measure? MoreDoublings(Selection cost, Selection elites)
    {
        var ofCost = Response.OfEfficacy(cost, OfCost);
        var ofElites = Response.OfEfficacy(elites, OfElites);
        return Jackknife.Over(Math.Min(ofCost.Replicates, ofElites.Replicates), replicates =>
            ofCost.Doublings(0.2, 0.8, replicates) - ofElites.Doublings(0.2, 0.8, replicates)
        );
    }
}
