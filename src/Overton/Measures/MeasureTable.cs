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
                Least = double.NegativeInfinity,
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
                Greatest = 1,
            },
            new TopicMeasure("escaped", "Escaped attitudes", topic => (double)topic.CountEscaped() / topic.Attitudes)
            {
                Meaning = "the share of all attitudes, expressed or silent, more than runaway_margin beyond the window",
                Greatest = 1,
                IsDrawn = true,
            },
            new TopicMeasure("escaped_expressed", "Escaped and expressed", topic =>
                (double)topic.CountEscapedAndActive() / topic.Attitudes
            )
            {
                Meaning = "the share of all attitudes that have escaped and are still expressed",
                Greatest = 1,
            },
            new TopicMeasure("silent_distance", "Distance of silent attitudes", topic => topic.SilentDistance())
            {
                Meaning = "how far beyond the window the silent attitudes outside it lie, on average",
                WatchedIfEmpty = 0,
                IsDrawn = true,
            },
            new TopicMeasure("variance", "Variance", topic => topic.RecentMoments.Second)
            {
                Meaning = "the variance of attitudes, each in the identity that its owner has lately used most",
            },
            new TopicMeasure("bimodality", "Bimodality", topic => topic.RecentMoments.Bimodality())
            {
                Meaning = "the bimodality coefficient of attitudes: 1/3 for a bell curve, near 1 for two tight camps",
            },
            new TopicMeasure("felt_gap", "Felt gap", topic => topic.FeltGap)
            {
                Meaning = "how much farther people are from their out-group's posts than from their in-group's",
                Least = double.NegativeInfinity,
            },
            new TopicMeasure("outside_posts", "Posts outside the window", topic => topic.Posts.ShareOutside)
            {
                Meaning = "the share of posts that lay outside the window",
                Greatest = 1,
            },
        ]);

    public static IReadOnlyList<RunMeasure> OfRun { get; } =
        Numbered([
            new RunMeasure("onset", typeof(long), run => run.Onset),
            new RunMeasure("intervened_at", typeof(long), run => run.IntervenedAt),
            new RunMeasure("lifted_at", typeof(long), run => run.LiftedAt) { NeedsLifting = true },
            new RunMeasure("runaway_when_lifted", typeof(int), run => run.RunawayWhenLifted) { NeedsLifting = true },
            new RunMeasure("time_to_relapse", typeof(long), run => run.TimeToRelapse) { NeedsLifting = true },
            new RunMeasure("in_force", typeof(double), run => run.InForce) { CostLabel = "Time in force" },
            new RunMeasure("hidden", typeof(double), run => run.Hidden) { CostLabel = "Posts hidden" },
            new RunMeasure("silenced", typeof(double), run => run.Silenced) { CostLabel = "Turns silenced" },
            new RunMeasure("hidden_at_end", typeof(double), run => run.HiddenAtEnd)
            {
                NeedsLever = true,
                Label = "Hidden at the end",
            },
            new RunMeasure("silenced_at_end", typeof(double), run => run.SilencedAtEnd)
            {
                NeedsLever = true,
                Label = "Silenced at the end",
            },
            new RunMeasure("planted", typeof(double), run => run.Planted)
            {
                NeedsLever = true,
                Label = "Planted voices",
            },
            new RunMeasure("starts", typeof(int), run => run.Starts)
            {
                Label = "Starts",
                Greatest = double.PositiveInfinity,
            },
            new RunMeasure("elite_pull", typeof(double), run => run.ElitePull)
            {
                Label = "Elites' pull",
                Greatest = double.PositiveInfinity,
            },
            new RunMeasure("in_force_at_end", typeof(int), run => run.InForceAtEnd) { NeedsLifting = true },
        ]);

    /// <summary>What an arm cost, each as a share of the whole run.</summary>
    public static IReadOnlyList<RunMeasure> Costs { get; } = [.. OfRun.Where(measure => measure.CostLabel is not null)];

    public static TopicMeasure Topic(string name) => Find(OfTopic, name);

    public static RunMeasure Run(string name) => Find(OfRun, name);

    private static TRow Find<TRow>(IReadOnlyList<TRow> rows, string measure)
        where TRow : MeasureRow =>
        rows.FirstOrDefault(row => row.Name == measure)
        ?? throw new ArgumentException(
            $"{measure} is not a measure; allowed: {string.Join(", ", rows.Select(row => row.Name))}",
            nameof(measure)
        );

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
