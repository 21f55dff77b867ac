using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Settings;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figure 2: one run of each outcome.</summary>
internal static class ExampleExperiment
{
    public static Experiment Figure2 { get; } = Experiment.On("fig2", "Three ways for discourse to end", Examples);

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
        return new Claim(Words.Of(outcome), $"The settings of panel {letter} end as {Words.Of(outcome)}")
        {
            Place = Place.Caption("2"),
            Paper = "one example",
            Ours = CanHappen.AppliedTo(study.Only(cell).Share(outcome)),
        };
    }
}
