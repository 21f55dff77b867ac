using Overton.Reports.Text;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>
/// One topic of one run over time. The scale is linear near the window and logarithmic far from it (asinh), since
/// attitudes that run away reach hundreds of times its width.
/// </summary>
internal sealed record TrajectoryPanel(string Title, Trajectory Run, RunResult Result, int Topic, double ActiveShare)
    : Panel(Title, "Years", "Attitude (log-like scale)")
{
    private const int MostStartLines = 12;

    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("expressed identity", Look.Blue, Swatch.Line),
        new("unexpressed identity", Look.Orange, Swatch.Line),
        new("window", Look.Ink, Swatch.Dashes),
        new("intervention in force", Shade),
    ];

    public override IReadOnlyList<string> Columns => ["time", "person", "identity", "attitude", "share"];

    public override IEnumerable<object?[]> Rows
    {
        get
        {
            foreach (var (person, identity) in Lines)
            {
                for (var sample = 0; sample < Run.Samples; sample++)
                {
                    var point = Run[sample, person, Topic, identity];
                    yield return
                    [
                        Run.TimeOf(sample),
                        person + 1,
                        identity + 1,
                        point.Attitude,
                        Csv.Rounded(point.Share),
                    ];
                }
            }
        }
    }

    public override bool Dense => true;

    /// <summary>Puts the window's edges at ±1, so that runs with different windows can be compared.</summary>
    public bool InHalfWidths { get; init; }

    /// <summary>When interventions were in force, in posts.</summary>
    public IReadOnlyList<Interval> InForce { get; init; } = [];

    /// <summary>When each intervention was in force. A policy has no rows.</summary>
    public IReadOnlyList<ForceRow> Each { get; init; } = [];

    /// <summary>Whether a line for each start would hide the attitudes.</summary>
    public bool IsCrowded => InForce.Count > MostStartLines;

    /// <summary>The rows drawn above the attitudes, where the shading alone would not tell what acted when.</summary>
    public IReadOnlyList<ForceRow> Strip => IsCrowded || (Each.Count > 1 && InForce.Count > 0) ? [.. Shading] : [];

    public override IEnumerable<ForceRow> Shading
    {
        get
        {
            if (Each.Count > 0)
            {
                return Each;
            }

            var spans = InForce.Select(period => new ForceRow.Span(Years(period.Start), Years(period.End), Share: 1));
            return [new ForceRow(null, new LegendEntry("policy", Look.Green), [.. spans])];
        }
    }

    /// <summary>The largest attitude that the scale must hold.</summary>
    private double Reach { get; init; }

    /// <summary>The rows that it leaves room for, so that it keeps the scale of the panels beside it.</summary>
    private int RowsBeside { get; init; }

    private double Unit => InHalfWidths ? Run.WindowWidth(0) / 2 : 1;

    private static Color Shade => Color.FromHex("#eef5f0");

    private IEnumerable<Line> Lines =>
        Enumerable
            .Range(0, Trajectory.PeopleToDraw(Run.Shape))
            .SelectMany(person =>
                Enumerable.Range(0, Run.Shape.Identities).Select(identity => new Line(person, identity))
            );

    /// <summary>The same panels, on one scale that holds every attitude and window.</summary>
    public static IReadOnlyList<TrajectoryPanel> Aligned(IReadOnlyList<TrajectoryPanel> panels)
    {
        var reach = panels.Max(panel => panel.NeededReach());
        var rows = panels.Max(panel => panel.Strip.Count);
        return [.. panels.Select(panel => panel with { Reach = reach, RowsBeside = rows })];
    }

    public override void Draw(Plot plot)
    {
        var top = 1.05 * Squeeze(Reach);
        foreach (var period in InForce)
        {
            AddBox(plot, Years(period.Start), Years(period.End), -top, top, Shade);
        }

        var starts = InForce.Take(IsCrowded ? 0 : InForce.Count).Select(period => (long?)period.Start);
        foreach (var start in starts.Append(Result.IntervenedAt).OfType<long>().Distinct())
        {
            plot.Add.VerticalLine(Years(start), 1.2f, Look.Green);
        }

        double Above(int rows) => top + (2 * top * ForceRow.RoomFor(rows));

        AddRows(plot, Strip, new CoordinateRange(top, Above(Strip.Count)));
        DrawAttitudes(plot, expressed: false, Look.Orange.WithAlpha(0.85));
        DrawAttitudes(plot, expressed: true, Look.Blue.WithAlpha(0.6));
        DrawWindowEdge(plot, side: -0.5);
        DrawWindowEdge(plot, side: 0.5);
        plot.HideGrid();
        plot.Axes.SetLimits(0, Years(Run.TimeOf(Run.Samples - 1)), -top, Above(Math.Max(RowsBeside, Strip.Count)));
        var ticks = Marks().Select(mark => TickAt(Squeeze(mark * Unit), Say.Number(mark)));
        SetTicks(plot.Axes.Left, ticks.Where(tick => tick.Position <= top));
    }

    /// <summary>The farthest attitude, or half as far again as the window's edge.</summary>
    private float NeededReach()
    {
        var reach = 0f;
        for (var sample = 0; sample < Run.Samples; sample++)
        {
            reach = Math.Max(reach, 0.75f * Run.WindowWidth(sample));
            foreach (var (person, identity) in Lines)
            {
                reach = Math.Max(reach, Math.Abs(Run[sample, person, Topic, identity].Attitude));
            }
        }

        return reach;
    }

    private void DrawAttitudes(Plot plot, bool expressed, Color color)
    {
        var stretches = Lines.SelectMany(line => Stretches(line.Person, line.Identity, expressed));
        plot.Add.Plottable(new Hairlines(stretches, color));
    }

    private void DrawWindowEdge(Plot plot, double side)
    {
        double Edge(int sample) => Squeeze(side * Run.WindowWidth(sample));
        bool IsCorner(int sample) => sample == 0 || sample == Run.Samples - 1 || Edge(sample) != Edge(sample - 1);

        var corners = Enumerable.Range(0, Run.Samples).Where(IsCorner).ToList();
        double[] years = [.. corners.Select(sample => Years(Run.TimeOf(sample)))];
        var line = AddLine(plot, years, [.. corners.Select(Edge)], Look.Ink, width: 1, dashed: true);
        line.ConnectStyle = ConnectStyle.StepHorizontal;
    }

    /// <summary>The attitudes that the axis names.</summary>
    private IEnumerable<double> Marks()
    {
        double[] marks = (Reach / Unit) switch
        {
            > 30 => [1, 10, 100, 1e3, 1e4, 1e5, 1e6],
            > 3 => [1, 3, 10, 30],
            > 0.6 => [0.5, 1, 2],
            var small => [Math.Round(small / 1.5, 4)],
        };
        return marks.SelectMany(mark => new[] { mark, -mark }).Append(0);
    }

    private double Squeeze(double attitude) => Math.Asinh(2 * attitude / Unit);

    private double Years(long time) => Say.InYears(time, Run.Shape.Agents);

    /// <summary>The stretches in which the identity is, or is not, in active use.</summary>
    private IEnumerable<IEnumerable<Coordinates>> Stretches(int person, int identity, bool expressed)
    {
        bool Belongs(int sample) =>
            sample < Run.Samples && (Run[sample, person, Topic, identity].Share > ActiveShare) == expressed;

        for (var end = 1; end < Run.Samples; end++)
        {
            var first = end - 1;
            while (Belongs(end))
            {
                end++;
            }

            if (end - first > 1)
            {
                yield return Enumerable
                    .Range(first, end - first)
                    .Select(sample => new Coordinates(
                        Years(Run.TimeOf(sample)),
                        Squeeze(Run[sample, person, Topic, identity].Attitude)
                    ));
            }
        }
    }

    internal readonly record struct Interval(long Start, long End);

    private readonly record struct Line(int Person, int Identity);
}
