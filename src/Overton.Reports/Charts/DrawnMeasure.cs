using Overton.Measures;

namespace Overton.Reports.Charts;

/// <summary>A measure that reports draw, with the name of its figures' files and the words on them.</summary>
internal sealed record DrawnMeasure(TopicMeasure Row, string Id, string Title, string AxisLabel, string Description)
{
    public static IEnumerable<DrawnMeasure> All => MeasureTable.OfTopic.Where(row => row.IsDrawn).Select(Of);

    public static DrawnMeasure Of(TopicMeasure row)
    {
        // Users' scripts know these figures as "latent", which is also another measure's name.
        return row.Name switch
        {
            "latent_outside" => new(
                row,
                "latent",
                "Latent extremism at the end",
                "Distance beyond the window",
                "How far unexpressed attitudes lie beyond the window (latent_outside)"
            ),
            "latent" => FromRow(row) with { Id = "latent-signed" },
            _ => FromRow(row),
        };
    }

    private static DrawnMeasure FromRow(TopicMeasure row) =>
        new(row, row.Name.Replace('_', '-'), $"{row.Label} at the end", row.Label, $"{row.Name} is {row.Meaning}");
}
