using Overton.Reports.Text;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>
/// One topic of one run over time. The scale is linear near the window and logarithmic far from it (asinh), since attitudes
/// that run away reach hundreds of times its width. <c>Reach</c> is the largest attitude that the scale must hold.
/// </summary>
internal sealed record TrajectoryPanel(
    string Title,
    Trajectory Run,
    RunResult Result,
    int Topic,
    double ActiveShare,
    double Reach
) : Panel(Title, "Years", "Attitude")
{
    public static IReadOnlyList<LegendEntry> Legend { get; } =
    [
        new("expressed identity", Look.Blue, Swatch.Line),
        new("unexpressed identity", Look.Orange, Swatch.Line),
        new("window", Look.Ink, Swatch.Dashes),
        new("intervention in force", Shade),
    ];

    public override IReadOnlyList<string> Columns => ["time", "person", "identity", "attitude", "share"];

    public override IEnumerable<object?[]> Rows =>
        from line in Lines
        from sample in Enumerable.Range(0, Run.Samples)
        let point = Run[sample, line.Person, Topic, line.Identity]
        select (object?[])
            [Run.TimeOf(sample), line.Person + 1, line.Identity + 1, point.Attitude, Csv.Rounded(point.Share)];

    public override bool Dense => true;

    /// <summary>Puts the window's edges at ±1, so that runs with different windows can be compared.</summary>
    public bool InHalfWidths { get; init; }

    private double Unit => InHalfWidths ? Run.WindowWidth(0) / 2 : 1;

    private static Color Shade => Color.FromHex("#eef5f0");

    private IEnumerable<(int Person, int Identity)> Lines =>
        Enumerable
            .Range(0, Trajectory.PeopleToDraw(Run.Shape))
            .SelectMany(person => Enumerable.Range(0, Run.Shape.Identities).Select(identity => (person, identity)));

    /// <summary>The same panels, on one scale that holds every attitude and window.</summary>
    public static IReadOnlyList<TrajectoryPanel> Aligned(IReadOnlyList<TrajectoryPanel> panels)
    {
        var reach = panels.Max(panel =>
            Enumerable
                .Range(0, panel.Run.Samples)
                .Max(sample =>
                    panel
                        .Lines.Select(line =>
                            Math.Abs(panel.Run[sample, line.Person, panel.Topic, line.Identity].Attitude)
                        )
                        .Append(0.75f * panel.Run.WindowWidth(sample))
                        .Max()
                )
        );
        return [.. panels.Select(panel => panel with { Reach = reach })];
    }

    public override void Draw(Plot plot)
    {
        double[] years = [.. Enumerable.Range(0, Run.Samples).Select(sample => Years(Run.TimeOf(sample)))];
        var top = 1.05 * Squeeze(Reach);
        if (Result.IntervenedAt is { } start)
        {
            AddBox(plot, Years(start), Years(Result.LiftedAt ?? Run.Shape.Duration), -top, top, Shade);
            plot.Add.VerticalLine(Years(start), 1.2f, Color.FromHex("#117733"));
        }

        plot.Add.Plottable(
            new Hairlines(
                Lines.SelectMany(line => Stretches(line.Person, line.Identity, expressed: false)),
                Look.Orange.WithAlpha(0.65)
            )
        );
        plot.Add.Plottable(
            new Hairlines(
                Lines.SelectMany(line => Stretches(line.Person, line.Identity, expressed: true)),
                Look.Blue.WithAlpha(0.4)
            )
        );
        foreach (var side in (double[])[-0.5, 0.5])
        {
            double[] edge =
            [
                .. Enumerable.Range(0, Run.Samples).Select(sample => Squeeze(side * Run.WindowWidth(sample))),
            ];
            var corners = Enumerable
                .Range(0, Run.Samples)
                .Where(sample => sample == 0 || sample == Run.Samples - 1 || edge[sample] != edge[sample - 1])
                .ToList();
            AddLine(
                plot,
                [.. corners.Select(sample => years[sample])],
                [.. corners.Select(sample => edge[sample])],
                Look.Ink,
                1,
                dashed: true
            ).ConnectStyle = ConnectStyle.StepHorizontal;
        }

        plot.HideGrid();
        plot.Axes.SetLimits(0, years[^1], -top, top);
        double[] marks = (Reach / Unit) switch
        {
            > 30 => [1, 10, 100, 1e3, 1e4, 1e5, 1e6],
            > 3 => [1, 3, 10, 30],
            > 0.6 => [0.5, 1, 2],
            var small => [Math.Round(small / 1.5, 4)],
        };
        SetTicks(
            plot.Axes.Left,
            marks
                .SelectMany(mark => (double[])[mark, -mark])
                .Append(0)
                .Select(mark => (Squeeze(mark * Unit), Say.Number(mark)))
        );
    }

    private double Squeeze(double attitude) => Math.Asinh(2 * attitude / Unit);

    private double Years(long time) => Say.InYears(time, Run.Shape.Agents);

    /// <summary>The stretches in which the identity is, or is not, in active use.</summary>
    private IEnumerable<IEnumerable<Coordinates>> Stretches(int person, int identity, bool expressed)
    {
        bool Belongs(int sample) =>
            sample < Run.Samples && Run[sample, person, Topic, identity].Share > ActiveShare == expressed;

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
}
