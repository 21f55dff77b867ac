using Overton.Paper.Claims;
using Overton.Studies;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figures S6 and S7: people who differ.</summary>
internal static class VariationExperiments
{
    private const string Section = "2.1.3";
    private const string Minority = "susceptible.share";

    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        Variation("figS6", "People who differ in their weights", "pull_sd", 0.05),
        Variation("figS7", "People who differ in their costs", "hard_cost_sd", 0.1),
    ];

    private static Experiment Variation(string id, string title, string key, double threshold)
    {
        var withMinority = $"{id}-spread";
        return new Experiment(id, title, [id, withMinority], Examine);

        Finding Examine(Evidence evidence)
        {
            var study = evidence.Study(id);
            var trend = new TrendClaim(key, Section, "Differences between people make runaway more likely", Rises);
            return new Finding(
                PaperFigures.Shares(study, id, key),
                Place.Supplement(Section),
                trend.On([study]),
                new Claim(
                    "threshold",
                    "It sets in at a threshold (standard deviation at which half of the rise is had)"
                )
                {
                    Paper = $"about {threshold}",
                    Ours = About(threshold).AppliedTo(Response.OfRunaway(study, key).HalfWay()),
                },
                new Claim(
                    "spreads",
                    "It spreads from a susceptible minority (change in runs in which the others run away)"
                )
                {
                    Paper = "suggested",
                    Ours = Rises.AppliedTo(RiseAmongTheRest(evidence.Study(withMinority))),
                }
            );
        }
    }

    /// <summary>With a minority of any of the swept sizes, against none.</summary>
    private static Measure? RiseAmongTheRest(Selection study)
    {
        var runawayShare = study.Store.Scenario.Model.RunawayShare;
        double RestRunsAway(RunResult run) => run.Groups[^1].EscapedExpressed.Max() > runawayShare ? 1 : 0;

        var without = study.Where(Minority, 0);
        var with = study.Where(cell => !without.Cells.Contains(cell));
        return study.PerReplicate(replicate =>
            with.MeanIn(replicate, RestRunsAway) - without.MeanIn(replicate, RestRunsAway)
        );
    }
}
