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
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figures 2 and 3 and Table 1: how discourse ends without interventions.</summary>
internal static class MainText
{
    private const double PapersBestWidth = 3;

    public static IReadOnlyList<Experiment> Experiments { get; } =
    [
        Experiment.On("fig2", "Three ways for discourse to end", Examples),
        Experiment.On("fig3a", "Self-consistency and in-group pull", Weights),
        Experiment.On("fig3b", "Window width and attention bias", WindowAndAttention),
        Experiment.On("table1", "Sixteen combinations", Combinations),
    ];

    public static Selection LowWeights(Selection study) => study.Where(SelfWeight, 0, 0.2).Where(Pull, 0, 0.2);

    public static Selection HighWeights(Selection study) => study.Where(SelfWeight, 0.6, 0.8).Where(Pull, 0.6, 0.8);

    private static Finding Examples(Selection study)
    {
        var panels = TrajectoryFigures.Examples(study.Store, default).Select(MostPolarizedTopic);
        var figure = new Figure(
            "fig2",
            study.Store.Scenario.Name,
            "Replicate 1 of each setting in the caption, on its most polarized topic. "
                + "Attitudes are in half-widths of the window, as in the paper.",
            [.. panels],
            [.. TrajectoryPanel.Legend.SkipLast(1)]
        );
        var claims = Enum.GetValues<Outcome>().Select(outcome => ExampleClaim(study, outcome));
        return new Finding(figure, [.. claims]);
    }

    /// <summary>Each panel has a scale of its own.</summary>
    private static TrajectoryPanel MostPolarizedTopic(Example example)
    {
        var topic = example.Result.Topics.Index().MaxBy(each => (each.Item.Outcome, each.Item.Spread)).Index;
        var panel = TrajectoryFigures.Panel(example, topic) with { InHalfWidths = true };
        return TrajectoryPanel.Aligned([panel])[0];
    }

    /// <summary>The scenario has a cell for each outcome, in their order.</summary>
    private static Claim ExampleClaim(Selection study, Outcome outcome)
    {
        var cell = (int)outcome;
        var letter = (char)('a' + cell);
        return new Claim(
            Words.Of(outcome),
            $"The settings of panel {letter} end as {Words.Of(outcome)}",
            "one example",
            CanHappen,
            study.Only(cell).Share(outcome)
        );
    }

    /// <summary>Whether, in one replicate, the weights rise from runaway through constrained to consensus.</summary>
    private static bool StatesAreOrdered(Selection study, int replicate)
    {
        double MeanWeight(Outcome outcome)
        {
            var cells = study.Cells.Where(cell => study.Run(cell, replicate).Outcome == outcome);
            return cells.Select(cell => study.Value(cell, SelfWeight) + study.Value(cell, Pull)).Mean();
        }

        var constrained = MeanWeight(Outcome.Constrained);
        return MeanWeight(Outcome.Runaway) < constrained && constrained < MeanWeight(Outcome.Consensus);
    }

    private static Finding Weights(Selection study)
    {
        var replicates = study.Store.Scenario.Replicates;
        var ordered = Enumerable.Range(0, replicates).Count(replicate => StatesAreOrdered(study, replicate));
        return new Finding(
            PaperFigures.StateMaps(study, "fig3a", SelfWeight, Pull),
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
                "Constrained polarization lies between the two "
                    + "(replicates in which the states' mean weights are so ordered)",
                "yes",
                Most,
                Intervals.Wilson(ordered, replicates)
            )
        );
    }

    /// <summary>The width with most consensus in one replicate; where several tie, their mean.</summary>
    private static double BestWidth(Selection study, int replicate)
    {
        var consensus = study.By(Width).Select(width => width.ShareIn(replicate, Outcome.Consensus)).ToList();
        var most = consensus.Max();
        return study.Values(Width).Where((_, index) => consensus[index] == most).Mean();
    }

    private static Finding WindowAndAttention(Selection study)
    {
        var even = study.Where(Bias, 0);
        var offBest = study.PerReplicate(replicate => BestWidth(study, replicate) - PapersBestWidth);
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
                AtMost(0.75, against: 3),
                Selection.Size(offBest),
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

    /// <summary>How many of high bias, low self-consistency and low pull a cell has.</summary>
    private static int Risks(Selection study, int cell)
    {
        bool[] risks =
        [
            study.Value(cell, Bias) > 0.5,
            study.Value(cell, SelfWeight) < 0.4,
            study.Value(cell, Pull) < 0.4,
        ];
        return risks.Count(present => present);
    }

    /// <summary>Cells run over width, bias, self weight and pull, the last fastest, with two values each.</summary>
    private static MapPanel CombinationTable(Selection study)
    {
        const int Side = 4;
        Scale Pairs(string label, string first, string second, int stride)
        {
            int[] places = [.. Enumerable.Range(0, Side)];
            var names = places
                .Select(place => place * stride)
                .Select(cell => $"{study.Value(cell, first)}, {study.Value(cell, second)}");
            return new Scale(label, places, [.. names]);
        }

        var cells = new MapCell[Side, Side];
        foreach (var cell in study.Cells)
        {
            var share = study.Only(cell).Runaway;
            var color = SweepCharts.DifferenceColor(share?.Value ?? 0);
            cells[cell / Side, cell % Side] = new MapCell(color, Csv.Rounded(share?.Value), Say.Percent(share));
        }

        var x = Pairs("Window width, attention bias", Width, Bias, stride: Side);
        var y = Pairs("Self-consistency, pull", SelfWeight, Pull, stride: 1);
        return new MapPanel("", x, y, cells);
    }

    private static Finding Combinations(Selection study)
    {
        IEnumerable<Measure?> Shares(Func<int, bool> keep) =>
            study.Cells.Where(keep).Select(cell => study.Only(cell).Runaway);

        var caption = $"The share of {PaperFigures.RunsPerCell(study)} that end runaway, with its 95% interval.";
        return new Finding(
            new Figure("table1", study.Store.Scenario.Name, caption, [CombinationTable(study)], []),
            new Claim(
                "two",
                "Any two of high bias, low self-consistency and low pull give runaway (the lowest such cell)",
                "high rates",
                Most,
                Selection.Least(Shares(cell => Risks(study, cell) >= 2))
            ),
            new Claim(
                "one",
                "Fewer than two do not (the highest such cell)",
                "implied",
                LessThanHalf,
                Selection.Greatest(Shares(cell => Risks(study, cell) < 2))
            )
        );
    }
}
