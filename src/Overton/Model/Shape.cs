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
    Network Network
)
{
    /// <summary>Shares are exact at this many moments in each recent period.</summary>
    public const int MarksPerPeriod = 20;

    /// <summary>The most copies of the use counts that a batch keeps.</summary>
    private const int UseSnapshots = MarksPerPeriod + 3;

    public int Attitudes => Agents * Topics * Identities;

    /// <summary>A stretch long enough that looking up from it costs nothing, and short enough to stop promptly.</summary>
    public int PostsBetweenChecks => Math.Max(100, 4_000_000 / (Identities * (OtherMemory + SelfMemory)));

    public static Shape Of(ModelSettings model) =>
        new(
            model.Agents,
            model.Topics,
            model.Identities,
            model.OtherMemory,
            model.SelfMemory,
            model.Duration.ToPosts(model.Agents),
            model.RecentPeriod.ToPosts(model.Agents),
            model.Network
        );

    /// <summary>The number of samples at the start, at each interval, and at the end.</summary>
    public long SamplesAt(long interval) => ((Duration - 1) / Math.Max(1, interval)) + 2;

    /// <summary>An upper estimate of a batch's memory.</summary>
    public long StateBytes(int width)
    {
        long slots = OtherMemory + SelfMemory;
        var vectors = (2 * slots) + ((UseSnapshots + 3L) * Topics * Identities) + 8;
        return Agents * ((vectors * width * sizeof(float)) + (slots * ((4L * Topics) + 8)));
    }
}
