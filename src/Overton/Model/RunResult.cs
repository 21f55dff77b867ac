namespace Overton;

/// <summary>The state of a topic, or of a run, which takes the last state that any of its topics is in.</summary>
public enum Outcome
{
    /// <summary>One group.</summary>
    Consensus,

    /// <summary>Two camps that have not run away.</summary>
    Constrained,

    /// <summary>Expressed attitudes have left the window.</summary>
    Runaway,
}

/// <summary>The measures of one topic.</summary>
/// <param name="Outcome">The topic's own state.</param>
/// <param name="Spread">The mean absolute deviation of attitudes in each person's most used identity.</param>
/// <param name="Latent">The mean distance beyond the window, weighted by how little each identity is used; negative inside it.</param>
/// <param name="LatentOutside">The same, with attitudes inside the window counting as 0.</param>
/// <param name="LargestCluster">The share of people in the largest cluster of those attitudes.</param>
public sealed record TopicSummary(Outcome Outcome, double Spread, double Latent, double LatentOutside, double LargestCluster);

/// <summary>How a run ended. Times are in posts, and null means never.</summary>
public sealed class RunResult
{
    internal RunResult(IReadOnlyList<TopicSummary> topics) => Topics = topics;

    /// <summary>The state at the end.</summary>
    public Outcome Outcome => Classifier.Judge(Topics);

    /// <summary>The measures of each topic at the end.</summary>
    public IReadOnlyList<TopicSummary> Topics { get; }

    /// <summary>When attitudes, expressed or not, first left the window.</summary>
    public long? Onset { get; internal init; }

    /// <summary>When the first intervention started, or a policy first changed the platform.</summary>
    public long? IntervenedAt { get; internal init; }

    /// <summary>When an intervention was last lifted.</summary>
    public long? LiftedAt { get; internal init; }

    /// <summary>Whether the run was runaway at that moment.</summary>
    public bool RunawayWhenLifted { get; internal init; }

    /// <summary>For a run that was not runaway when lifted and is at the end: how long after the lifting it first was.</summary>
    public long? TimeToRelapse { get; internal init; }
}
