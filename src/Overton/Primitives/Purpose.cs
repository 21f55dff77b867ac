namespace Overton.Primitives;

/// <summary>
/// What a stream is for. Separate streams keep one setting from shifting the draws of another. Never renumber.
/// </summary>
internal enum Purpose
{
    Attitudes = 1,
    FirstMemories,
    FirstNoise,
    People,
    Heeding,
    Threads,
    Noise,
    Decisions,
    OtherTopicNoise,
    Network,
    Design,
    Resampling,
    Samples,
    Removal,
    Suspension,
    HidingDistant,
    HidingSimilar,
    Planting,
    Groups,
    FirstNoiseOnOtherTopics,
    Shuffling,
}
