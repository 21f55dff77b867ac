namespace Overton;

/// <summary>Everything that defines a population and its platform. Each property is a scenario key in PascalCase.</summary>
public sealed record ModelSettings
{
    private readonly SelfDistance? _selfDistance;
    private readonly SoftWindow? _softWindow;
    private readonly EliteDistance? _eliteDistance;
    private readonly StartRange? _startRange;
    private readonly RunawayAmong? _runawayAmong;

    /// <summary>How long a run lasts.</summary>
    public ModelTime Duration { get; init; } = ModelTime.Years(50);

    /// <summary>People (N). A network from a file sets their number itself.</summary>
    public int Agents
    {
        get => Network?.People ?? field;
        init;
    } = 100;

    /// <summary>Who sees whose posts.</summary>
    public Network Network { get; init; } = Network.None;

    /// <summary>Attitude dimensions (n).</summary>
    public int Topics { get; init; } = 2;

    /// <summary>Identities a person (D).</summary>
    public int Identities { get; init; } = 2;

    /// <summary>Remembered posts of others (m).</summary>
    public int OtherMemory { get; init; } = 50;

    /// <summary>Remembered own posts (s).</summary>
    public int SelfMemory { get; init; } = 25;

    /// <summary>The share of an expressed change that sticks (r).</summary>
    public double StepSize { get; init; } = 0.2;

    /// <summary>Self-consistency against social pressure (λ_self).</summary>
    public double SelfWeight { get; init; } = 0.4;

    /// <summary>In-group pull against out-group push (λ_pull).</summary>
    public double Pull { get; init; } = 0.4;

    /// <summary>The price of leaving the community's range (c_S).</summary>
    public double SoftCost { get; init; } = 0.5;

    /// <summary>The price of leaving the platform's window (c_H).</summary>
    public double HardCost { get; init; } = 0.5;

    /// <summary>The platform's window is ± half of this (w_H).</summary>
    public double WindowWidth { get; init; } = 3;

    /// <summary>0: topics are discussed equally; 1: only the first is (α).</summary>
    public double AttentionBias { get; init; } = 0.5;

    /// <summary>The sharpness of accepting a trial attitude (h_a).</summary>
    public double AcceptSlope { get; init; } = 10;

    /// <summary>The sharpness of choosing an identity (h_u).</summary>
    public double IdentitySlope { get; init; } = 10;

    /// <summary>The standard deviation of a trial change.</summary>
    public double Noise { get; init; } = 1;

    /// <summary>The standard deviation of <see cref="SelfWeight"/> between people.</summary>
    public double SelfWeightSd { get; init; }

    /// <summary>The standard deviation of <see cref="Pull"/> between people.</summary>
    public double PullSd { get; init; }

    /// <summary>The standard deviation of <see cref="SoftCost"/> between people.</summary>
    public double SoftCostSd { get; init; }

    /// <summary>The standard deviation of <see cref="HardCost"/> between people.</summary>
    public double HardCostSd { get; init; }

    /// <summary>The reading of the model that the five switches follow unless set alone.</summary>
    public Rules Rules { get; init; }

    /// <summary>What the summed distance to one's own posts is divided by.</summary>
    public SelfDistance SelfDistance
    {
        get => _selfDistance ?? (Rules == Rules.Text ? SelfDistance.OnTopic : SelfDistance.AllSlots);
        init => _selfDistance = value;
    }

    /// <summary>Where the community's range comes from.</summary>
    public SoftWindow SoftWindow
    {
        get => _softWindow ?? (Rules == Rules.Text ? SoftWindow.Memory : SoftWindow.Population);
        init => _softWindow = value;
    }

    /// <summary>How the distance to the elites is measured.</summary>
    public EliteDistance EliteDistance
    {
        get => _eliteDistance ?? (Rules == Rules.Text ? EliteDistance.OnTopic : EliteDistance.AllTopics);
        init => _eliteDistance = value;
    }

    /// <summary>Where first attitudes are drawn from.</summary>
    public StartRange StartRange
    {
        get => _startRange ?? (Rules == Rules.Text ? StartRange.Whole : StartRange.Half);
        init => _startRange = value;
    }

    /// <summary>Which attitudes <see cref="RunawayShare"/> is a share of.</summary>
    public RunawayAmong RunawayAmong
    {
        get => _runawayAmong ?? (Rules == Rules.Text ? RunawayAmong.Active : RunawayAmong.All);
        init => _runawayAmong = value;
    }

    /// <summary>The period over which an identity's share of posts is counted.</summary>
    public ModelTime RecentPeriod { get; init; } = ModelTime.Years(1);

    /// <summary>An identity is active above this share of its owner's recent posts.</summary>
    public double ActiveShare { get; init; } = 0.02;

    /// <summary>Runaway and onset take more than this share of attitudes.</summary>
    public double RunawayShare { get; init; } = 0.05;

    /// <summary>An attitude has escaped when it is more than this beyond the window.</summary>
    public double RunawayMargin { get; init; } = 1;

    /// <summary>A topic is split when each side's spread is below this part of the whole spread.</summary>
    public double SplitRatio { get; init; } = 0.3;
}
