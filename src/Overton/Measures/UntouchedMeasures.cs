namespace Overton.Measures;

/// <summary>
/// The rows of <see cref="MeasureTable"/> that no lever can move by definition. They count the people who are not
/// planted, in every identity, against the model's own window.
/// </summary>
internal static class UntouchedMeasures
{
    public static TopicMeasure[] All { get; } =
    [
        new("extremity", "Extremity", topic => topic.Untouched?.Extremity)
        {
            Meaning = "the mean distance of free people's attitudes from 0",
            Release = 3,
        },
        new("division", "Division", topic => topic.Untouched?.Division)
        {
            Meaning = "the mean distance of free people's attitudes from their own mean",
            Release = 3,
        },
        new("lean", "Lean", topic => topic.Untouched?.Lean)
        {
            Meaning = "the mean of free people's attitudes",
            IsNeutral = true,
            Least = double.NegativeInfinity,
            Release = 3,
        },
        new("one_sided", "One-sidedness", topic => topic.Untouched?.OneSidedness)
        {
            Meaning = "the size of lean over extremity: 0 for balanced sides, 1 when all have gone one way",
            Greatest = 1,
            Release = 3,
        },
        new("beyond", "Far-out attitudes", topic => topic.Untouched?.ShareEscaped)
        {
            Meaning = "the share of free people's attitudes more than runaway_margin beyond the untouched window",
            Greatest = 1,
            Release = 3,
        },
        new("unsaid", "Unsaid attitudes", topic => topic.Untouched?.ShareUnsaid)
        {
            Meaning = "the share of free people's attitudes that lie outside the untouched window and are silent",
            Greatest = 1,
            Release = 3,
        },
        new("prevalence", "Extreme posts seen", topic => topic.Untouched?.Prevalence)
        {
            Meaning =
                "the share of the posts that free people remember of others which lie outside the untouched window",
            Greatest = 1,
            Release = 3,
        },
        new("clusters", "Clusters", topic => topic.Untouched?.EffectiveClusters())
        {
            Meaning =
                "the effective number of clusters of free people's attitudes, "
                + "cut at gaps over a tenth of the untouched window",
            Least = 1,
            Release = 3,
        },
        new("assortativity", "Assortativity", topic => topic.Untouched?.Assortativity)
        {
            Meaning = "with a network, the correlation of two free people's mean attitudes, over its edges",
            Least = -1,
            Greatest = 1,
            Release = 3,
        },
    ];
}
