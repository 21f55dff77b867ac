using M = Overton.ModelSettings;

namespace Overton;

/// <summary>The one table of model keys. It drives validation, --set, sweeps, init, the lab's controls and the manual.</summary>
internal static class Parameters
{
    public const int MaxAgents = 65_000;

    private static readonly NumberDomain Cost = new(0, 1_000_000);
    private static readonly NumberDomain Scale = new(0, 1000);
    private static readonly NumberDomain Slots = new(1, 2000, Whole: true);
    private static readonly TimeDomain Length = new(AllowZero: false);

    public static NumberDomain Width { get; } = new(0, 10_000, AboveMin: true);

    public static IReadOnlyList<Setting<M>> All { get; } =
    [
        new(nameof(M.Duration), Length, "Duration", "how long a run lasts"),
        new(nameof(M.Agents), new NumberDomain(2, MaxAgents, Whole: true), "People", "people (N)"),
        new(nameof(M.Topics), new NumberDomain(1, 64, Whole: true), "Topics", "attitude dimensions (n)"),
        new(nameof(M.Identities), new NumberDomain(1, 64, Whole: true), "Identities", "identities a person (D)"),
        new(nameof(M.OtherMemory), Slots, "Memory of others", "remembered posts of others (m)"),
        new(nameof(M.SelfMemory), Slots, "Memory of oneself", "remembered own posts (s)"),
        new(nameof(M.StepSize), NumberDomain.Share, "Step size", "share of an expressed change that sticks (r)"),
        new(nameof(M.SelfWeight), NumberDomain.Share, "Self-consistency", "how much people stick to their own past posts, against social pressure"),
        new(nameof(M.Pull), NumberDomain.Share, "In-group pull", "how much people move towards allies, against away from opponents"),
        new(nameof(M.SoftCost), Cost, "Community penalty", "the price of speaking outside the community's range"),
        new(nameof(M.HardCost), Cost, "Platform penalty", "the price of speaking outside the platform's window"),
        new(nameof(M.WindowWidth), Width, "Window width", "the range of accepted speech: half of this on each side of 0"),
        new(nameof(M.AttentionBias), NumberDomain.Share, "Attention bias", "0: topics are discussed equally; 1: only topic 1 is"),
        new(nameof(M.AcceptSlope), Scale, "Sharpness of accepting", "sharpness of accepting a trial attitude (h_a)"),
        new(nameof(M.IdentitySlope), Scale, "Sharpness of identity choice", "sharpness of choosing an identity (h_u)"),
        new(nameof(M.Noise), Scale, "Noise", "standard deviation of a trial change"),
        new(nameof(M.SelfWeightSd), Scale, "Variation in self-consistency", "standard deviation of self_weight between people"),
        new(nameof(M.PullSd), Scale, "Variation in pull", "standard deviation of pull between people"),
        new(nameof(M.SoftCostSd), Scale, "Variation in community penalty", "standard deviation of soft_cost between people"),
        new(nameof(M.HardCostSd), Scale, "Variation in platform penalty", "standard deviation of hard_cost between people"),
        new(nameof(M.Network), new NetworkDomain(), "Network", "who sees whose posts: a file of edges, or a table such as { generator = \"small_world\", degree = 10 }"),
        new(nameof(M.Rules), null, "Rules", "the authors' released program or their printed equations; sets the next five"),
        new(nameof(M.SelfDistance), null, "Distance to oneself", "divide the distance to own posts by self_memory, or by their count"),
        new(nameof(M.SoftWindow), null, "Community's range", "the range of everyone's attitudes, or of the posts one remembers"),
        new(nameof(M.EliteDistance), null, "Distance to elites", "measure the distance to elites over all topics, or the posted one"),
        new(nameof(M.StartRange), null, "Start range", "first attitudes fill the middle half of the window, or all of it"),
        new(nameof(M.RunawayAmong), null, "Runaway among", "runaway_share is a share of all attitudes, or of the active ones"),
        new(nameof(M.RecentPeriod), Length, "Recent period", "period over which an identity's share of posts is counted"),
        new(nameof(M.ActiveShare), NumberDomain.Share, "Active share", "an identity is active above this share of recent posts"),
        new(nameof(M.RunawayShare), NumberDomain.Share, "Runaway share", "runaway and onset take more than this share of attitudes"),
        new(nameof(M.RunawayMargin), Scale, "Runaway margin", "an attitude has escaped when more than this beyond the window"),
        new(nameof(M.SplitRatio), NumberDomain.Share, "Split ratio", "a topic is split when each side's spread is below this part of the whole"),
    ];

    /// <summary>The keys that follow <c>rules</c> unless they are set alone.</summary>
    public static IReadOnlyList<string> Switches { get; } = ["self_distance", "soft_window", "elite_distance", "start_range", "runaway_among"];

    public static IReadOnlyDictionary<string, Setting<M>> ByKey { get; } = All.ToDictionary(setting => setting.Key);
}
