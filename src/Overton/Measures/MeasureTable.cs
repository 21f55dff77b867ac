namespace Overton.Measures;

/// <summary>
/// The one table of what is measured. The journal, the tables, the statistics and the figures loop over it, so a new
/// measure is a row here. Add it at the end, and never rename one: names are columns, and stored runs hold them.
/// </summary>
internal static class MeasureTable
{
    public static IReadOnlyList<TopicMeasure> OfTopic { get; } =
        Numbered([
            new TopicMeasure("spread", "Spread", topic => topic.Spread)
            {
                Meaning = "the mean absolute deviation of attitudes, each in its owner's most used identity",
            },
            new TopicMeasure("latent", "Latent extremism", topic => topic.MeanWeightedBySilence(beyond => beyond))
            {
                Meaning = "the mean distance beyond the window, weighted by how little each identity is used",
            },
            new TopicMeasure("latent_outside", "Latent extremism outside", topic =>
                topic.MeanWeightedBySilence(beyond => Math.Max(beyond, 0))
            )
            {
                Meaning = "the same as latent, with attitudes inside the window counting as 0",
                IsDrawn = true,
            },
            new TopicMeasure("largest_cluster", "Largest cluster", topic => topic.LargestCluster())
            {
                Meaning = "the share of people in the largest cluster of attitudes",
            },
        ]);

    public static IReadOnlyList<RunMeasure> OfRun { get; } =
        Numbered([
            new RunMeasure("onset", typeof(long), run => run.Onset),
            new RunMeasure("intervened_at", typeof(long), run => run.IntervenedAt),
            new RunMeasure("lifted_at", typeof(long), run => run.LiftedAt) { NeedsLifting = true },
            new RunMeasure("runaway_when_lifted", typeof(int), run => run.RunawayWhenLifted) { NeedsLifting = true },
            new RunMeasure("time_to_relapse", typeof(long), run => run.TimeToRelapse) { NeedsLifting = true },
        ]);

    public static TopicMeasure Topic(string name) => OfTopic.First(measure => measure.Name == name);

    public static RunMeasure Run(string name) => OfRun.First(measure => measure.Name == name);

    private static TRow[] Numbered<TRow>(TRow[] rows)
        where TRow : MeasureRow
    {
        for (var index = 0; index < rows.Length; index++)
        {
            rows[index].Index = index;
        }

        return rows;
    }
}
