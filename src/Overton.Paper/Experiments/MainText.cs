using MathNet.Numerics.Statistics;
using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figures 2 and 3 and Table 1: how discourse ends without interventions.</summary>
internal static class MainText
{
    private const string Width = "window_width",
        Bias = "attention_bias";

    public static IReadOnlyList<Experiment> Experiments { get; } =
    [
        Experiment.On("fig2", "Three ways for discourse to end", Examples),
        Experiment.On("fig3a", "Self-consistency and in-group pull", Weights),
        Experiment.On("fig3b", "Window width and attention bias", WindowAndAttention),
        Experiment.On("table1", "Sixteen combinations", Combinations),
    ];

    public static Selection LowWeights(Selection study) => study.Where("self_weight", 0, 0.2).Where("pull", 0, 0.2);

    public static Selection HighWeights(Selection study) =>
        study.Where("self_weight", 0.6, 0.8).Where("pull", 0.6, 0.8);

    private static Finding Examples(Selection study)
    {
        var panels = TrajectoryFigures
            .Examples(study.Store, default)
            .Select(example =>
                TrajectoryFigures.Panel(
                    example,
                    example.Result.Topics.Index().MaxBy(topic => (topic.Item.Outcome, topic.Item.Spread)).Index
                )
            )
            .ToList();
        var figure = new Figure(
            "fig2",
            study.Store.Scenario.Name,
            "Replicate 1 of each setting in the caption, on its most polarized topic. Attitudes are in half-widths of the window, as in the paper.",
            [.. panels.Select(panel => TrajectoryPanel.Aligned([panel with { InHalfWidths = true }])[0])],
            [.. TrajectoryPanel.Legend.SkipLast(1)]
        );
        return new Finding(
            figure,
            [
                .. Enum.GetValues<Outcome>()
                    .Select(outcome => new Claim(
                        Words.Of(outcome),
                        $"The settings of panel {(char)('a' + (int)outcome)} end as {Words.Of(outcome)}",
                        "one example",
                        Most with
                        {
                            Against = 0,
                        },
                        study.Where(cell => cell == (int)outcome).Share(outcome)
                    )),
            ]
        );
    }

    private static Finding Weights(Selection study)
    {
        double MeanWeight(int replicate, Outcome outcome) =>
            study
                .Cells.Where(cell => study.Store.Runs(cell, 0).ElementAt(replicate)!.Outcome == outcome)
                .Select(cell => study.Value(cell, "self_weight") + study.Value(cell, "pull"))
                .Mean();

        var replicates = study.Store.Scenario.Replicates;
        var ordered = Enumerable
            .Range(0, replicates)
            .Count(replicate =>
                MeanWeight(replicate, Outcome.Runaway) < MeanWeight(replicate, Outcome.Constrained)
                && MeanWeight(replicate, Outcome.Constrained) < MeanWeight(replicate, Outcome.Consensus)
            );
        return new Finding(
            PaperFigures.StateMaps(study, "fig3a", "self_weight", "pull"),
            new Claim(
                "low",
                "With both weights low (up to 0.2), runs end runaway",
                "yes",
                Most,
                LowWeights(study).Runaway
            ),
            new Claim(
                "high",
                "With both high (0.6 to 0.8), runs end in consensus",
                "yes",
                Most,
                HighWeights(study).Share(Outcome.Consensus)
            ),
            new Claim(
                "between",
                "Constrained polarization lies between the two (replicates in which the states' mean weights are so ordered)",
                "yes",
                Most,
                Intervals.Wilson(ordered, replicates)
            )
        );
    }

    private static Finding WindowAndAttention(Selection study)
    {
        var even = study.Where(Bias, 0);
        var bestWidth = study.PerReplicate(replicate =>
        {
            var consensus = study.By(Width).Select(width => width.ShareIn(replicate, Outcome.Consensus)).ToList();
            return study.Values(Width).Where((_, index) => consensus[index] == consensus.Max()).Mean() - 3;
        });
        return new Finding(
            PaperFigures.StateMaps(study, "fig3b", Width, Bias),
            new Claim(
                "tiny",
                "At bias 0, a tiny window (0.05) runs away",
                "yes",
                Most,
                even.Where(Width, 0.05).Runaway
            ),
            new Claim(
                "middle",
                "At bias 0, a middle window (2 to 3) gives consensus",
                "yes",
                Most,
                even.Where(Width, 2, 3).Share(Outcome.Consensus)
            ),
            new Claim(
                "wide",
                "At bias 0, a wide window (8 to 10) gives constrained polarization",
                "yes",
                Most,
                even.Where(Width, 8, 10).Share(Outcome.Constrained)
            ),
            new Claim(
                "wide-alone",
                "A wide window alone (5 to 10, bias 0) does not run away",
                "no runaway",
                Hardly,
                even.Where(Width, 5, 10).Runaway
            ),
            new Claim(
                "best",
                "Consensus is commonest at width 3 (distance of the best width from 3)",
                "0",
                new(0, 0.75, 3, HasDirection: false),
                Selection.Size(bestWidth),
                Unit.Number
            ),
            new Claim(
                "bias",
                "High bias (0.8) runs away at any width (the width where it does least)",
                "yes",
                Most,
                Selection.Least(study.Where(Bias, 0.8).By(Width).Select(width => width.Runaway))
            ),
            new Claim(
                "bias-1",
                "That holds to the end of the paper's range, bias 1",
                "implied",
                Most,
                study.Where(Bias, 1).Runaway
            )
        );
    }

    private static Finding Combinations(Selection study)
    {
        int Risks(int cell) =>
            (study.Value(cell, Bias) > 0.5 ? 1 : 0)
            + (study.Value(cell, "self_weight") < 0.4 ? 1 : 0)
            + (study.Value(cell, "pull") < 0.4 ? 1 : 0);
        IEnumerable<Measure?> Shares(Func<int, bool> keep) =>
            study.Cells.Where(keep).Select(cell => study.Where(other => other == cell).Runaway);

        // Cells run over width, bias, self weight and pull, the last fastest.
        var cells = new MapCell[4, 4];
        foreach (var (cell, share) in Shares(_ => true).Index())
        {
            cells[cell / 4, cell % 4] = new MapCell(
                SweepCharts.DifferenceColor(share?.Value ?? 0),
                Csv.Rounded(share?.Value),
                Say.Percent(share)
            );
        }

        Scale Pairs(string label, string first, string second, int stride) =>
            new(
                label,
                [0, 1, 2, 3],
                [
                    .. Enumerable
                        .Range(0, 4)
                        .Select(index =>
                            $"{study.Value(index * stride, first)}, {study.Value(index * stride, second)}"
                        ),
                ]
            );
        var table = new MapPanel(
            "",
            Pairs("Window width, attention bias", Width, Bias, 4),
            Pairs("Self-consistency, pull", "self_weight", "pull", 1),
            cells
        );
        return new Finding(
            new Figure(
                "table1",
                study.Store.Scenario.Name,
                $"The share of {Say.Count(study.Store.Scenario.Replicates, "run")} that end runaway, with its 95% interval.",
                [table],
                []
            ),
            new Claim(
                "two",
                "Any two of high bias, low self-consistency and low pull give runaway (the lowest such cell)",
                "high rates",
                Most,
                Selection.Least(Shares(cell => Risks(cell) >= 2))
            ),
            new Claim(
                "one",
                "Fewer than two do not (the highest such cell)",
                "implied",
                LessThanHalf,
                Selection.Greatest(Shares(cell => Risks(cell) < 2))
            )
        );
    }
}
