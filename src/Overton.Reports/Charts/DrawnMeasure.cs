using Overton.Measures;

namespace Overton.Reports.Charts;

/// <summary>A measure that reports draw, with the name of its figures' files and the words on them.</summary>
internal sealed record DrawnMeasure(TopicMeasure Row, string Id, string Name, string AxisLabel, string Definition)
{
    public static IEnumerable<DrawnMeasure> All => MeasureTable.OfTopic.Where(row => row.IsDrawn).Select(Of);

    public string Title => $"{Name} at the end";

    public string Description => $"{Row.Name} is {Definition}. Each run gives the topic on which it is highest.";

    public static DrawnMeasure Of(TopicMeasure row)
    {
        var plain = new DrawnMeasure(row, row.Name.Replace('_', '-'), row.Label, row.Name, row.Meaning);

        // Users' scripts know these figures as "latent", which is also another measure's name.
        return row.Name switch
        {
            "latent_outside" => plain with
            {
                Id = "latent",
                Name = "Latent extremism",
                Definition =
                    "the paper's latent extremism, with attitudes inside the window counting as 0: a mean over all "
                    + "identities, expressed or not, of the distance beyond the window, "
                    + "weighted by how little each is used",
            },
            "latent" => plain with { Id = "latent-signed" },
            "escaped" => plain with { AxisLabel = "Share of attitudes" },
            "silent_distance" => plain with { AxisLabel = "Distance beyond window" },
            _ => plain,
        };
    }
}
