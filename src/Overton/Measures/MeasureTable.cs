using static Overton.Measures.RunMeasureKind;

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
                Meaning =
                    "the mean distance beyond the window, weighted by how little each identity is used, "
                    + "with attitudes inside the window counting as 0",

                // Users' scripts know these figures as "latent", which is also another measure's name.
                Figure = new("latent", "Latent extremism", "Weighted distance"),
            },
            new TopicMeasure("largest_cluster", "Largest cluster", topic => topic.LargestCluster())
            {
                Meaning = "the share of people in the largest cluster of attitudes",
                IsNeutral = true,
                Greatest = 1,
            },
            new TopicMeasure("escaped", "Escaped attitudes", topic => topic.ShareEscaped)
            {
                Meaning = "the share of all attitudes, expressed or silent, more than runaway_margin beyond the window",
                Greatest = 1,
                Figure = new("escaped", "Escaped attitudes", "Share of attitudes"),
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
                WhenEmpty = 0,
                Figure = new("silent-distance", "Distance of silent attitudes", "Distance beyond window"),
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
                Witness = "division",
                Least = double.NegativeInfinity,
            },
            new TopicMeasure("outside_posts", "Posts outside the window", topic => topic.Posts.ShareOutside)
            {
                Meaning = "the share of posts that lay outside the window",
                Greatest = 1,
                Witness = "prevalence",
            },
            .. UntouchedMeasures.All,
        ]);

    public static IReadOnlyList<RunMeasure> OfRun { get; } =
        Numbered([
            new RunMeasure("onset", "Onset", Time, run => run.Onset)
            {
                Meaning = "the first time that attitudes, expressed or not, had escaped the window",
            },
            new RunMeasure("intervened_at", "Start", Time, run => run.IntervenedAt)
            {
                Meaning = "when the first intervention started",
            },
            new RunMeasure("lifted_at", "Lifting", Time, run => run.LiftedAt)
            {
                Meaning = "when an intervention was last lifted",
                NeedsLifting = true,
            },
            new RunMeasure("runaway_when_lifted", "Runaway when lifted", Flag, run => run.RunawayWhenLifted)
            {
                Meaning = "whether the run was runaway at the last lifting",
                NeedsLifting = true,
            },
            new RunMeasure("time_to_relapse", "Time to relapse", Time, run => run.TimeToRelapse)
            {
                Meaning = "the time from the last lifting until a calm run ran away again, if it ended so",
                NeedsLifting = true,
            },
            new RunMeasure("in_force", "Time in force", Cost, run => run.InForce)
            {
                Meaning = "the share of the time with any intervention in force",
                Greatest = 1,
                IsPooled = true,
            },
            new RunMeasure("hidden", "Posts hidden", Cost, run => run.Hidden)
            {
                Meaning = "the share of repliers who were not shown the post",
                Greatest = 1,
                IsPooled = true,
            },
            new RunMeasure("silenced", "Turns silenced", Cost, run => run.Silenced)
            {
                Meaning = "the share of turns lost to suspension",
                Greatest = 1,
                IsPooled = true,
            },
            new RunMeasure("hidden_at_end", "Hidden at the end", Cost, run => run.HiddenAtEnd)
            {
                Meaning = "the share of people's memories of others that are blanks at the end",
                Greatest = 1,
                NeedsLever = true,
            },
            new RunMeasure("silenced_at_end", "Silenced at the end", Cost, run => run.SilencedAtEnd)
            {
                Meaning = "the share of people who are suspended at the end",
                Greatest = 1,
                NeedsLever = true,
            },
            new RunMeasure("planted", "Planted voices", Cost, run => run.Planted)
            {
                Meaning = "the greatest share of people that were planted voices at any one time",
                Greatest = 1,
                NeedsLever = true,
            },
            new RunMeasure("starts", "Starts", CountedCost, run => run.Starts)
            {
                Meaning = "how many periods in force began, over all interventions",
            },
            new RunMeasure("elite_pull", "Elites' pull", Cost, run => run.ElitePull)
            {
                Meaning = "the elites' strength times their reach, averaged over the whole run",
            },
            new RunMeasure("in_force_at_end", "In force at the end", Flag, run => run.InForceAtEnd)
            {
                Meaning = "whether anything was in force for the last post",
                NeedsLifting = true,
            },
            new RunMeasure("removed", "Posts removed", Cost, run => run.Removed)
            {
                Meaning = "the share of posts that were removed",
                Greatest = 1,
                NeedsLever = true,
                Release = 3,
            },
            new RunMeasure("extremity_rise", "Rise in extremity", Amount, run => run.ExtremityRise)
            {
                Meaning = "how much extremity, on the topic where it is highest, rose over the last quarter of the run",
                Least = double.NegativeInfinity,
                Release = 3,
            },
            new RunMeasure("time_since_force", "Time since in force", Time, run => run.TimeSinceForce)
            {
                Meaning = "the time from when anything was last in force to the end of the run",
                NeedsLifting = true,
                Release = 3,
            },
            new RunMeasure("in_force_lately", "In force lately", Flag, run => run.InForceLately)
            {
                Meaning = "whether anything was in force in the last quarter of the run, or in its last recent_period",
                NeedsLifting = true,
                Release = 3,
            },
        ]);

    public static IReadOnlyList<RunMeasure> PooledCosts { get; } = [.. OfRun.Where(measure => measure.IsPooled)];

    public static IEnumerable<TopicMeasure> Drawn => OfTopic.Where(measure => measure.Figure is not null);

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
