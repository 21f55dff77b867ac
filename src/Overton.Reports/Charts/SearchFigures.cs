using Overton.Reports.Drawing;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Search;
using ScottPlot;

namespace Overton.Reports.Charts;

/// <summary>A search's finalists on what it minimises, and against each limit.</summary>
internal sealed class SearchFigures(SearchQuestion question, SearchAnswer answer)
{
    private const string TradeOffId = "trade-off";
    private const string ObjectiveId = "objective";
    private const string LimitsId = "limits";
    private const string Intervals = "Lines are 95% intervals on fresh replicates.";

    private static readonly Color Pale = Color.FromHex("#c3c8ce");

    private static readonly LegendEntry Baseline = Marker(Arm.Baseline, Look.Ink, MarkerShape.FilledSquare);

    public static IReadOnlyList<string> Ids { get; } = [TradeOffId, ObjectiveId, LimitsId];

    private bool HasLimits => question.Limits.Count > 0;

    private List<string> RowNames => [.. answer.Finalists.Select(each => $"finalist {each.Number}"), Arm.Baseline];

    public IEnumerable<Figure> All()
    {
        yield return question.Objectives.Count == 2 ? TradeOff() : Objective();
        if (HasLimits)
        {
            yield return Limits();
        }
    }

    private static LegendEntry Marker(string name, Color color, MarkerShape shape) =>
        new(name, color, Swatch.Marker, shape);

    private Figure TradeOff()
    {
        var finalists = answer
            .Finalists.Select(each => PointOf(StyleOf(each.Standing), $"{each.Number}", each.Confirmed))
            .ToList();
        var others = SearchTerms
            .Unconfirmed(answer)
            .Where(candidate => candidate.Estimates.Take(2).All(double.IsFinite))
            .Select(PointOf)
            .ToList();
        var baseline = PointOf(Baseline, Arm.Baseline, answer.Baseline);
        List<Panel> panels =
        [
            new TradeOffPanel("The finalists, close up", LabelOf(0), LabelOf(1), finalists, []),
            new TradeOffPanel("Among all that was tried", LabelOf(0), LabelOf(1), [.. finalists, baseline], others),
        ];
        var caption =
            "Lower and further left is better. Numbers are finalists; those that cover each other share a label. "
            + Intervals;
        if (others.Count > 0)
        {
            caption +=
                " Faint marks are the other candidates as the search measured them. They are unconfirmed, "
                + "and the best of them flatter.";
        }

        var faint = others.Select(point => point.Style).Distinct().OrderByDescending(style => style.Name);
        var legend = LegendOf(answer.Finalists.Select(each => each.Standing));
        return new Figure(TradeOffId, "The trade-off", caption, panels, [.. legend, .. faint]);
    }

    private Figure Objective()
    {
        var standings = answer.Finalists.Select(each => each.Standing).ToList();
        var panel = RowsOf(0, "To minimise", standings);
        var caption = $"Further left is better. {Intervals}";
        return new Figure(ObjectiveId, "The finalists", caption, [panel], LegendOf(standings));
    }

    private Figure Limits()
    {
        List<Panel> panels = [];
        List<Standing> shown = [];
        foreach (var (goal, limit) in question.Goals.Index().Skip(question.Objectives.Count))
        {
            var standings = answer
                .Finalists.Select(each => StrategySearch.StandingOf(limit, each.Confirmed[goal]))
                .ToList();
            shown.AddRange(standings);
            panels.Add(
                RowsOf(goal, SearchTerms.Limit(limit), standings) with
                {
                    Limit = SearchTerms.Factor(limit.Quantity) * limit.Limit,
                    IsFloor = limit.IsFloor,
                }
            );
        }

        var caption =
            $"The shaded side breaks the limit. A mark shows the standing to its own panel's limit. {Intervals}";
        var title = panels.Count == 1 ? "Against the limit" : "Against the limits";
        return new Figure(LimitsId, title, caption, panels, [.. LegendOf(shown), LimitPanel.Line]);
    }

    private LimitPanel RowsOf(int goal, string title, List<Standing> standings)
    {
        List<Measure> points =
        [
            .. answer.Finalists.Select(each => Scaled(each.Confirmed, goal)),
            Scaled(answer.Baseline, goal),
        ];
        return new LimitPanel(title, LabelOf(goal), RowNames, points, [.. standings.Select(StyleOf), Baseline]);
    }

    private List<LegendEntry> LegendOf(IEnumerable<Standing> standings) =>
        [.. standings.Distinct().Order().Select(StyleOf), Baseline];

    private LegendEntry StyleOf(Standing standing)
    {
        var name = HasLimits ? SearchTerms.Of(standing) : "finalist";
        return standing switch
        {
            Standing.ClearlyWithin => Marker(name, Look.Blue, MarkerShape.FilledCircle),
            Standing.PerhapsWithin => Marker(name, Look.Green, MarkerShape.FilledDiamond),
            Standing.PerhapsBeyond => Marker(name, Look.Orange, MarkerShape.FilledTriangleUp),
            _ => Marker(name, Look.Red, MarkerShape.FilledTriangleDown),
        };
    }

    private LabelledPoint PointOf(TriedCandidate candidate)
    {
        var name = HasLimits ? "unconfirmed, seemed within" : "unconfirmed";
        var style = SearchTerms.SeemedWithin(question, candidate)
            ? Marker(name, Look.Grey, MarkerShape.OpenCircle)
            : Marker("unconfirmed, seemed beyond", Pale, MarkerShape.Eks);
        var estimates = candidate.Estimates.Select(value => new Measure(value, value, value));
        return PointOf(style, $"{candidate.Number}", [.. estimates]);
    }

    private LabelledPoint PointOf(LegendEntry style, string label, IReadOnlyList<Measure> estimates) =>
        new(style, label, Scaled(estimates, 0), Scaled(estimates, 1));

    /// <summary>Rounded, so that an axis never spans the rounding error between equal values.</summary>
    private Measure Scaled(IReadOnlyList<Measure> estimates, int goal)
    {
        const int Decimals = 9;
        var (value, low, high) = estimates[goal].Times(SearchTerms.Factor(question.Goals[goal].Quantity));
        return new Measure(Math.Round(value, Decimals), Math.Round(low, Decimals), Math.Round(high, Decimals));
    }

    private string LabelOf(int goal)
    {
        var quantity = question.Goals[goal].Quantity;
        return quantity.IsShare ? $"{quantity.Label}, %" : quantity.Label;
    }
}
