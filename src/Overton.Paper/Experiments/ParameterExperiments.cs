using MathNet.Numerics.Statistics;
using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figures S4 to S15 and Table S1: how the outcome depends on each parameter.</summary>
internal static class ParameterExperiments
{
    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        Experiment.On("figS4", "The two weights in four settings", WeightsInFourSettings),
        Trend("figS5", "Step size", "step_size", "Larger steps make runaway more likely", Rises),
        Variation("figS6", "People who differ in their weights", "pull_sd", 0.05),
        Variation("figS7", "People who differ in their costs", "hard_cost_sd", 0.1),
        Trend("figS8", "Topics", "topics", "More topics make runaway more likely", Rises),
        Experiment.On("figS9", "Figure 3b with 1 and 10 identities", MapsByIdentities),
        Experiment.On("figS10", "Identities", SharesByIdentities),
        Trend("figS11", "People", "agents", "More people make runaway more likely", Rises),
        Trend("figS12", "Self-memory", "self_memory", "A longer self-memory makes runaway less likely", Falls),
        Trend(
            "figS13",
            "Memory of others",
            "other_memory",
            "A longer memory of others makes runaway less likely",
            Falls
        ),
        CostAndPull("figS14", "Pull and the platform's penalty", "hard_cost"),
        CostAndPull("figS15", "Pull and the community's penalty", "soft_cost"),
    ];

    public static Experiment Table { get; } = Experiment.On("tableS1", "Seven parameters together", LookupTable);

    private static Finding WeightsInFourSettings(Selection study) =>
        new Finding(
            PaperFigures.StateMaps(study, "figS4", SelfWeight, Pull),
            new Claim(
                "low",
                "Low weights run away in all four settings (the worst)",
                "yes",
                Most,
                Selection.Least(MainText.LowWeights(study).Panels.Select(panel => panel.Runaway))
            ),
            new Claim(
                "high",
                "High weights give consensus in all four (the worst)",
                "yes",
                Most,
                Selection.Least(MainText.HighWeights(study).Panels.Select(panel => panel.Share(Outcome.Consensus)))
            )
        );

    private static Finding MapsByIdentities(Selection study) =>
        new(PaperFigures.StateMaps(study, "figS9", Width, Bias), NoEffectOfIdentities(study));

    private static Finding SharesByIdentities(Selection study) =>
        new(PaperFigures.Shares(study, "figS10", Identities), NoEffectOfIdentities(study));

    /// <summary>The ends of a key's sweep, as in "from 1 to 10".</summary>
    private static string Span(Selection study, string key) =>
        $"from {study.Values(key)[0]} to {study.Values(key)[^1]}";

    private static Experiment Trend(string id, string title, string key, string text, Criterion criterion) =>
        Experiment.On(id, title, study => new Finding(
            PaperFigures.Shares(study, id, key),
            TrendClaim(study, key, text, criterion)
        ));

    private static Claim TrendClaim(Selection study, string key, string text, Criterion criterion) =>
        new(
            "trend",
            $"{text} (change {Span(study, key)}, over the four settings)",
            "yes",
            criterion,
            study.Rise(key),
            Unit.Points
        );

    private static Experiment Variation(string id, string title, string key, double threshold) =>
        Experiment.On(id, title, study => new Finding(
            PaperFigures.Shares(study, id, key),
            TrendClaim(study, key, "Differences between people make runaway more likely", Rises),
            new Claim(
                "threshold",
                "It sets in at a threshold (standard deviation at which half of the change is had)",
                $"about {threshold}",
                About(threshold, against: study.Values(key)[^1]),
                study.Threshold(key),
                Unit.Number
            )
        ));

    private static Claim NoEffectOfIdentities(Selection study) =>
        new(
            "none",
            "The runaway share hardly depends on identities (size of the change from 1 to 10)",
            "little effect",
            Hardly,
            Selection.Size(study.Rise(Identities))
        );

    private static Experiment CostAndPull(string id, string title, string cost) =>
        Experiment.On(id, title, study => CostAgainstPull(study, id, cost));

    private static Finding CostAgainstPull(Selection study, string id, string cost)
    {
        // Counted in steps of the grid, since in some settings no cost is enough.
        double CostsThatFail(int replicate, double pull)
        {
            double InPanel(Selection panel) => panel.By(cost).Sum(each => each.ShareIn(replicate, Outcome.Runaway));

            return study.Where(Pull, pull).Panels.Select(InPanel).Mean();
        }

        return new Finding(
            PaperFigures.StateMaps(study, id, Pull, cost),
            new Claim(
                "helps",
                $"A higher {cost} prevents runaway (change {Span(study, cost)})",
                "implied",
                Falls,
                study.Rise(cost),
                Unit.Points
            ),
            new Claim(
                "pull",
                "With more pull, a lower cost is enough (fewer of the grid's costs fail at pull 0.5 than at 0.2)",
                "yes",
                Positive,
                study.PerReplicate(replicate => CostsThatFail(replicate, 0.2) - CostsThatFail(replicate, 0.5)),
                Unit.Number
            )
        );
    }

    private static Finding LookupTable(Selection study)
    {
        var charts = new SweepCharts(study.Store);
        var panels = study.Grid.Keys.Select(key => charts.Shares(key.Name, study.AxisOf(key.Name), cell: null, arm: 0));
        var caption =
            "The paper offers a look-up table and makes no claim about it. Ours is studies/tableS1/cells.csv, "
            + $"with {Say.Count(study.Grid.Cells, "condition")}; here each key is pooled over the other six.";
        var figure = new Figure("tableS1", study.Store.Scenario.Name, caption, [.. panels], SweepCharts.OutcomeLines);
        return new Finding(figure with { Columns = 4 });
    }
}
