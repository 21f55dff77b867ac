using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Charts;

/// <summary>A threshold's answer among the values that were tried, and the rounds that led to it.</summary>
internal sealed class ThresholdFigures(Scenario scenario, ThresholdAnswer answer)
{
    private const string AnswerId = "threshold-answer";
    private const string RoundsId = "threshold";
    private const string Bands = "The band around the curve is its 95% interval.";

    private readonly ThresholdQuestion _question = scenario.Threshold!;

    public static IReadOnlyList<string> Ids { get; } = [AnswerId, RoundsId];

    /// <summary>A number, with a time in years. A candidate at 0 may miss it by a rounding error.</summary>
    public static double AmountOf(object value, Scenario scenario)
    {
        const double RoundingError = 1e-12;
        var amount = SweepScale.Amount(value, scenario.Model.Agents);
        return Math.Abs(amount) < RoundingError && !scenario.Threshold!.Range.Log ? 0 : amount;
    }

    public List<Figure> All()
    {
        var rounds = answer.Tried.GroupBy(each => each.Round).Select(round => round.OrderBy(Amount).ToList()).ToList();
        var panels = rounds.ConvertAll(RoundPanel);
        var legend = panels[0].Legend;
        var caption = $"{Bands} Each round is a study of its own, in a folder named after it.";
        var byRound = new Figure(RoundsId, "The search, round by round", caption, panels, legend);
        if (answer.Best is not { } best)
        {
            return [byRound];
        }

        var marked = new Figure(
            AnswerId,
            "The answer, among the values that were tested afresh",
            $"A value is enough where the curve lies at or under the target. {Bands} The shading runs from the last "
                + "value that clearly fails to the first that clearly works, or to the end of the range without one.",
            [Marked(panels[^1], rounds[^1], best)],
            [.. legend, MarkedLinePanel.Mark, MarkedLinePanel.Interval]
        );
        return [marked, byRound];
    }

    private MarkedLinePanel Marked(LinePanel panel, List<Candidate> fresh, Candidate best)
    {
        var weakEnd = fresh.IndexOf(answer.Fails ?? fresh.MinBy(each => each.Effort)!);
        var strongEnd = fresh.IndexOf(answer.Works ?? fresh.MaxBy(each => each.Effort)!);
        var untitled = panel with { Title = "" };
        return new(untitled, fresh.IndexOf(best), Math.Min(weakEnd, strongEnd), Math.Max(weakEnd, strongEnd));
    }

    private LinePanel RoundPanel(List<Candidate> round)
    {
        var noun = round[0].Round == Round.Confirmation ? "fresh replicate" : "replicate";
        var title = $"{round[0].Round}: {Say.Count(round[0].Runs.Length, noun)}";
        var x = Scale.OfNumbers(SweepScale.WithUnit(_question.Key.Label, _question.Key), round.Select(Amount)) with
        {
            IsLog = _question.Range.Log && round.Exists(candidate => Amount(candidate) > 0),
        };
        var measure = _question.Measure;
        var factor = SearchTerms.Factor(measure);
        var target = factor * _question.Target;
        var shares = new Series(
            Look.SeriesStyle(Say.MeanOf(measure), 0, Look.Red),
            [.. round.Select(candidate => candidate.Mean.Times(factor))]
        );
        var targets = new Series(
            new LegendEntry("target", Look.Ink, Swatch.Line),
            [.. round.Select(_ => new Measure(target, target, target))]
        );
        return measure.IsShare
            ? new LinePanel(title, x, $"{measure.Label}, %", [shares, targets], 100)
            : new LinePanel(title, x, measure.Label, [shares, targets]);
    }

    private double Amount(Candidate candidate) => AmountOf(candidate.Value, scenario);
}
