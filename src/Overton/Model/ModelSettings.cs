using Overton.Model;
using Overton.Settings;

namespace Overton;

/// <summary>
/// Everything that defines a population and its platform. Each property is a scenario key, in PascalCase.
/// </summary>
public sealed record ModelSettings
{
    private readonly SelfDistance? _selfDistance;
    private readonly SoftWindow? _softWindow;
    private readonly EliteDistance? _eliteDistance;
    private readonly StartRange? _startRange;
    private readonly RunawayAmong? _runawayAmong;

    /// <summary>How long a run lasts.</summary>
    [Parameter("Duration", "how long a run lasts")]
    public ModelTime Duration { get; init; } = ModelTime.Years(50);

    /// <summary>People (N). A network from a file sets their number itself.</summary>
    [Parameter("People", "people (N)", Min = 2, Max = Limits.MaxAgents)]
    public int Agents
    {
        get => Network?.People ?? field;
        init;
    } = 100;

    /// <summary>Who sees whose posts.</summary>
    [Parameter(
        "Network",
        "who sees whose posts: a file of edges, or a table such as { generator = \"small_world\", degree = 10 }"
    )]
    public Network Network { get; init; } = Network.None;

    /// <summary>Attitude dimensions (n).</summary>
    [Parameter("Topics", "attitude dimensions (n)", Min = 1, Max = 64)]
    public int Topics { get; init; } = 2;

    /// <summary>Identities a person (D).</summary>
    [Parameter("Identities", "identities a person (D)", Min = 1, Max = 64)]
    public int Identities { get; init; } = 2;

    /// <summary>Remembered posts of others (m).</summary>
    [Parameter("Memory of others", "remembered posts of others (m)", Min = 1, Max = 2000)]
    public int OtherMemory { get; init; } = 50;

    /// <summary>Remembered own posts (s).</summary>
    [Parameter("Memory of oneself", "remembered own posts (s)", Min = 1, Max = 2000)]
    public int SelfMemory { get; init; } = 25;

    /// <summary>The share of an expressed change that sticks (r).</summary>
    [Parameter("Step size", "share of an expressed change that sticks (r)", Max = 1)]
    public double StepSize { get; init; } = 0.2;

    /// <summary>Self-consistency against social pressure (λ_self).</summary>
    [Parameter("Self-consistency", "how much people stick to their own past posts, against social pressure", Max = 1)]
    public double SelfWeight { get; init; } = 0.4;

    /// <summary>In-group pull against out-group push (λ_pull).</summary>
    [Parameter("In-group pull", "how much people move towards allies, against away from opponents", Max = 1)]
    public double Pull { get; init; } = 0.4;

    /// <summary>The price of leaving the community's range (c_S).</summary>
    [Parameter("Community penalty", "the price of speaking outside the community's range", Max = 1_000_000)]
    public double SoftCost { get; init; } = 0.5;

    /// <summary>The price of leaving the platform's window (c_H).</summary>
    [Parameter("Platform penalty", "the price of speaking outside the platform's window", Max = 1_000_000)]
    public double HardCost { get; init; } = 0.5;

    /// <summary>The platform's window is ± half of this (w_H).</summary>
    [Parameter(
        "Window width",
        "the range of accepted speech: half of this on each side of 0",
        Max = 10_000,
        AboveMin = true
    )]
    public double WindowWidth { get; init; } = 3;

    /// <summary>0: topics are discussed equally; 1: only the first is (α).</summary>
    [Parameter("Attention bias", "0: topics are discussed equally; 1: only topic 1 is", Max = 1)]
    public double AttentionBias { get; init; } = 0.5;

    /// <summary>The sharpness of accepting a trial attitude (h_a).</summary>
    [Parameter("Sharpness of accepting", "sharpness of accepting a trial attitude (h_a)", Max = 1000)]
    public double AcceptSlope { get; init; } = 10;

    /// <summary>The sharpness of choosing an identity (h_u).</summary>
    [Parameter("Sharpness of identity choice", "sharpness of choosing an identity (h_u)", Max = 1000)]
    public double IdentitySlope { get; init; } = 10;

    /// <summary>The standard deviation of a trial change.</summary>
    [Parameter("Noise", "standard deviation of a trial change", Max = 1000)]
    public double Noise { get; init; } = 1;

    /// <summary>The standard deviation of <see cref="SelfWeight"/> between people.</summary>
    [Parameter("Variation in self-consistency", "standard deviation of self_weight between people", Max = 1000)]
    public double SelfWeightSd { get; init; }

    /// <summary>The standard deviation of <see cref="Pull"/> between people.</summary>
    [Parameter("Variation in pull", "standard deviation of pull between people", Max = 1000)]
    public double PullSd { get; init; }

    /// <summary>The standard deviation of <see cref="SoftCost"/> between people.</summary>
    [Parameter("Variation in community penalty", "standard deviation of soft_cost between people", Max = 1000)]
    public double SoftCostSd { get; init; }

    /// <summary>The standard deviation of <see cref="HardCost"/> between people.</summary>
    [Parameter("Variation in platform penalty", "standard deviation of hard_cost between people", Max = 1000)]
    public double HardCostSd { get; init; }

    /// <summary>The reading of the model that the five switches follow unless set alone.</summary>
    [Parameter("Rules", "the authors' released program or their printed equations; sets the next five")]
    public Rules Rules { get; init; }

    /// <summary>What the summed distance to one's own posts is divided by.</summary>
    [Parameter("Distance to oneself", "divide the distance to own posts by self_memory, or by their count")]
    public SelfDistance SelfDistance
    {
        get => _selfDistance ?? (Rules == Rules.Text ? SelfDistance.OnTopic : SelfDistance.AllSlots);
        init => _selfDistance = value;
    }

    /// <summary>Where the community's range comes from.</summary>
    [Parameter("Community's range", "the range of everyone's attitudes, or of the posts one remembers")]
    public SoftWindow SoftWindow
    {
        get => _softWindow ?? (Rules == Rules.Text ? SoftWindow.Memory : SoftWindow.Population);
        init => _softWindow = value;
    }

    /// <summary>How the distance to the elites is measured.</summary>
    [Parameter("Distance to elites", "measure the distance to elites over all topics, or the posted one")]
    public EliteDistance EliteDistance
    {
        get => _eliteDistance ?? (Rules == Rules.Text ? EliteDistance.OnTopic : EliteDistance.AllTopics);
        init => _eliteDistance = value;
    }

    /// <summary>Where first attitudes are drawn from.</summary>
    [Parameter("Start range", "first attitudes fill the middle half of the window, or all of it")]
    public StartRange StartRange
    {
        get => _startRange ?? (Rules == Rules.Text ? StartRange.Whole : StartRange.Half);
        init => _startRange = value;
    }

    /// <summary>Which attitudes <see cref="RunawayShare"/> is a share of.</summary>
    [Parameter("Runaway among", "runaway_share is a share of all attitudes, or of the active ones")]
    public RunawayAmong RunawayAmong
    {
        get => _runawayAmong ?? (Rules == Rules.Text ? RunawayAmong.Active : RunawayAmong.All);
        init => _runawayAmong = value;
    }

    /// <summary>The period over which an identity's share of posts is counted.</summary>
    [Parameter("Recent period", "period over which an identity's share of posts is counted")]
    public ModelTime RecentPeriod { get; init; } = ModelTime.Years(1);

    /// <summary>An identity is active above this share of its owner's recent posts.</summary>
    [Parameter("Active share", "an identity is active above this share of recent posts", Max = 1)]
    public double ActiveShare { get; init; } = 0.02;

    /// <summary>Runaway and onset take more than this share of attitudes.</summary>
    [Parameter("Runaway share", "runaway and onset take more than this share of attitudes", Max = 1)]
    public double RunawayShare { get; init; } = 0.05;

    /// <summary>An attitude has escaped when it is more than this beyond the window.</summary>
    [Parameter("Runaway margin", "an attitude has escaped when more than this beyond the window", Max = 1000)]
    public double RunawayMargin { get; init; } = 1;

    /// <summary>A topic is split when each side's spread is below this part of the whole spread.</summary>
    [Parameter("Split ratio", "a topic is split when each side's spread is below this part of the whole", Max = 1)]
    public double SplitRatio { get; init; } = 0.3;

    /// <summary>What counts as the onset, which interventions can wait for.</summary>
    [Parameter("Onset rule", "the onset is the first escape, or the first split or escape", IsStoredOnlyIfSet = true)]
    public OnsetRule OnsetRule { get; init; }

    /// <summary>What the memories that people start with are about.</summary>
    [Parameter("First memories", "each first memory is on one topic, or has a value for all", IsStoredOnlyIfSet = true)]
    public FirstMemories FirstMemories { get; init; }

    /// <summary>People with values of their own, as in [[group]]. The rest keep the values above.</summary>
    public IReadOnlyList<Subgroup> Groups
    {
        get;
        init => field = new GroupList(value);
    } = GroupList.None;

    /// <summary>Everyone's own values, which outrank those of <see cref="Groups"/>.</summary>
    internal Roster? Roster { get; init; }

    /// <summary>The groups that results are given for, and last the rest; none if there are no groups.</summary>
    internal IReadOnlyList<string> GroupNames
    {
        get
        {
            var listed = Roster?.GroupNames ?? [];
            var named = listed.Union(Groups.Select(group => group.Name), Subgroup.SameName).ToList();
            return named.Count == 0 ? [] : [.. named, Subgroup.Rest];
        }
    }
}
