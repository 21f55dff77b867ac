namespace Overton.Model;

/// <summary>The settings that conditions must have in common to share a batch. Times are in posts.</summary>
internal readonly record struct Shape(
    int Agents,
    int Topics,
    int Identities,
    int OtherMemory,
    int SelfMemory,
    long Duration,
    long RecentPeriod,
    Network Network,
    FirstMemories FirstMemories
)
{
    /// <summary>Shares are exact at this many moments in each recent period.</summary>
    public const int MarksPerPeriod = 20;

    /// <summary>The most copies of the use counts that a batch keeps.</summary>
    private const int UseSnapshots = MarksPerPeriod + 3;

    private const int DistancesBetweenChecks = 4_000_000;
    private const int LeastPostsBetweenChecks = 100;
    private const int LeastMarkSpacing = 100;

    /// <summary>The posts from one mark to the next. Closer marks would cost more than the posts.</summary>
    public long MarkSpacing => Math.Max(RecentPeriod / MarksPerPeriod, Math.Max(LeastMarkSpacing, Agents));

    public long LastQuarter => Duration - (Duration / 4);

    public int Attitudes => Agents * Topics * Identities;

    /// <summary>
    /// A stretch long enough that looking up from it costs nothing, and short enough to stop promptly.
    /// </summary>
    public int PostsBetweenChecks =>
        Math.Max(LeastPostsBetweenChecks, DistancesBetweenChecks / (Identities * (OtherMemory + SelfMemory)));

    public static Shape Of(ModelSettings model) =>
        new(
            model.Agents,
            model.Topics,
            model.Identities,
            model.OtherMemory,
            model.SelfMemory,
            model.Duration.ToPosts(model.Agents),
            model.RecentPeriod.ToPosts(model.Agents),
            model.Network,
            model.FirstMemories
        );

    public bool IsMark(long time) => time % MarkSpacing == 0;

    public long MarkAtOrBefore(long time) => time - (time % MarkSpacing);

    public long MarkAfter(long time) => MarkAtOrBefore(time) + MarkSpacing;

    /// <summary>The number of samples at the start, at each interval, and at the end.</summary>
    public long SamplesAt(long interval) => ((Duration - 1) / Math.Max(1, interval)) + 2;

    /// <summary>An upper estimate of a batch's memory.</summary>
    public long StateBytes(int width)
    {
        long slots = OtherMemory + SelfMemory;

        // For each person: a value and a topic a slot; attitudes, uses and their copies; and the weights and turns.
        var memoryRows = (FirstMemories == FirstMemories.AllTopics ? 2 + Topics : 2) * slots;
        var attitudeRows = (UseSnapshots + 3L) * Topics * Identities;
        const int WeightRows = 11;
        var laneBytes = (memoryRows + attitudeRows + WeightRows) * width * sizeof(float);

        // All lanes share the topics' queues and the lists of authors.
        var sharedBytes = slots * ((4L * Topics) + 8);
        return Agents * (laneBytes + sharedBytes);
    }
}
