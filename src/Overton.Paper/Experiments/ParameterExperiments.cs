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
        Trend("figS5", "Step size", new("step_size", "2.1.2", "Larger steps make runaway more likely", Rises)),
        .. VariationExperiments.Figures,
        new("figS8", "Topics", ["figS8", "figS8-biased"], Topics),
        Experiment.On("figS9", "Figure 3b with 1 and 10 identities", MapsByIdentities),
        Experiment.On("figS10", "Identities", SharesByIdentities),
        Trend("figS11", "People", new("agents", "2.2.3", "More people make runaway more likely", Rises)),
        Trend(
            "figS12",
            "Self-memory",
            new("self_memory", "2.2.4", "A longer self-memory makes runaway less likely", Falls)
        ),
        Trend(
            "figS13",
            "Memory of others",
            new("other_memory", "2.2.4", "A longer memory of others makes runaway less likely", Falls)
        ),
        Experiment.On("figS14", "Pull and the platform's penalty", study =>
            CostAgainstPull(study, "figS14", "hard_cost")
        ),
        Experiment.On("figS15", "Pull and the community's penalty", study =>
            CostAgainstPull(study, "figS15", "soft_cost")
        ),
    ];

    public static Experiment Table { get; } = Experiment.On("tableS1", "Seven parameters together", LookupTable);

    private static Finding WeightsInFourSettings(Selection study)
    {
        var low = StateMapExperiments.LowWeights(study).Panels.Select(panel => panel.Runaway);
        var high = StateMapExperiments.HighWeights(study).Panels.Select(panel => panel.Share(Outcome.Consensus));
        return new Finding(
            PaperFigures.StateMaps(study, "figS4", SelfWeight, Pull),
            Place.Supplement("2.1.1"),
            new Claim("low", "Low weights run away in all four settings (the worst)")
            {
                Paper = "as in Figure 3a",
                Ours = Most.AppliedTo(Selection.Least(low)),
            },
            new Claim("high", "High weights give consensus in all four (the worst)")
            {
                Paper = "as in Figure 3a",
                Ours = Most.AppliedTo(Selection.Least(high)),
            }
        );
    }

    /// <summary>The paper's bias is another attention_bias at each number of topics, so each bias is a study.</summary>
    private static Finding Topics(Evidence evidence)
    {
        const string Key = "topics";
        Selection[] studies = [evidence.Study("figS8"), evidence.Study("figS8-biased")];
        var panels = TopicPanels(studies[0], "bias 0").Concat(TopicPanels(studies[1], "bias 0.75"));
        var caption =
            $"Shares of {PaperFigures.RunsPerCell(studies[0])} a point, with 95% intervals. "
            + "Bias is the paper's: topic 1 has probability (1 + bias) / 2 at any number of topics.";
        var trend = new TrendClaim(Key, "2.2.1", "More topics make runaway more likely", Rises);
        return new Finding(
            new Figure("figS8", "Figure S8: topics", caption, [.. panels], SweepCharts.OutcomeLines),
            trend.On(studies)
        );

        static IEnumerable<LinePanel> TopicPanels(Selection study, string bias)
        {
            var charts = new SweepCharts(study.Store);
            var x = Scale.OfNumbers("Topics", study.Values(Key));
            foreach (var width in study.By(Width))
            {
                var title = $"Width {width.Values(Width)[0]}, {bias}";
                yield return charts.Shares(title, x, width.By(Key).Select(point => point.Cells), arm: 0);
            }
        }
    }

    private static Finding MapsByIdentities(Selection study) =>
        new(PaperFigures.StateMaps(study, "figS9", Width, Bias), NoEffectOfIdentities(study));

    private static Finding SharesByIdentities(Selection study) =>
        new(PaperFigures.Shares(study, "figS10", Identities), NoEffectOfIdentities(study));

    private static Experiment Trend(string id, string title, TrendClaim trend) =>
        Experiment.On(id, title, study => new Finding(PaperFigures.Shares(study, id, trend.Key), trend.On([study])));

    private static Claim NoEffectOfIdentities(Selection study) =>
        new Claim("none", "The state hardly depends on identities (cells whose state is not that with one identity)")
        {
            Place = Place.Supplement("2.2.2"),
            Paper = "little effect",
            Ours = Hardly.AppliedTo(StateChanges.Along(study, Identities)),
        };

    private static Finding CostAgainstPull(Selection study, string id, string cost)
    {
        // Counted in steps of the grid, since in some settings no cost is enough.
        double CostsThatFail(int replicate, double pull)
        {
            double InPanel(Selection panel) => panel.By(cost).Sum(each => each.ShareIn(replicate, Outcome.Runaway));

            return study.Where(Pull, pull).Panels.Select(InPanel).Mean();
        }

        var fewer = study.PerReplicate(replicate => CostsThatFail(replicate, 0.2) - CostsThatFail(replicate, 0.5));
        return new Finding(
            PaperFigures.StateMaps(study, id, Pull, cost),
            new Claim(
                "pull",
                "With more pull, a lower cost is enough (fewer of the grid's costs fail at pull 0.5 than at 0.2)"
            )
            {
                Place = Place.Supplement("2.3.1"),
                Ours = Positive.AppliedTo(fewer),
            }
        )
        {
            Notes =
            [
                new Note($"Change in runaway from the lowest {cost} to the highest", Reading.Points(study.Rise(cost))),
            ],
        };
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
