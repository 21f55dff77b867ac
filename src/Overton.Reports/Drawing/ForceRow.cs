using Overton.Studies.Files;
using ScottPlot;

namespace Overton.Reports.Drawing;

/// <summary>When one intervention of an arm, or any of them, was in force.</summary>
/// <param name="Number">The intervention's place in its arm, from 1; null for any.</param>
/// <param name="Style">Its name and colour.</param>
/// <param name="Spans">In their order.</param>
internal sealed record ForceRow(int? Number, LegendEntry Style, IReadOnlyList<ForceRow.Span> Spans)
{
    public const string Any = "any";

    private const double RowHeight = 0.055;
    private const int MostFullRows = 6;

    public static IReadOnlyList<string> Columns { get; } = ["intervention", "kind", "from_year", "to_year", "share"];

    public IEnumerable<object?[]> Rows =>
        Spans.Select(object?[] (span) => [Number, Style.Name, span.From, span.To, Csv.Rounded(span.Share)]);

    /// <summary>A kind has the same colour in every figure.</summary>
    public static LegendEntry StyleOf(Intervention intervention) =>
        new(intervention.Rule.Label, Look.SeriesStyle("", (int)intervention.Kind).Color);

    public static IEnumerable<LegendEntry> LegendOf(IEnumerable<ForceRow> rows) =>
        rows.Where(row => row.Spans.Count > 0).Select(row => row.Style).Distinct();

    /// <summary>The room that so many rows take, as a share of the data's height.</summary>
    public static double RoomFor(int rows) => RowHeight * Math.Min(rows, MostFullRows);

    /// <summary>Even the least share can be told from none.</summary>
    public static Color Paled(Color full, double share) => Colors.White.InterpolateRgb(full, 0.15 + (0.85 * share));

    /// <summary>In years. <c>Share</c> is of the runs' time within it, and so 1 for a single run.</summary>
    internal readonly record struct Span(double From, double To, double Share);
}
