namespace Overton.Engine;

/// <summary>
/// A condition's settings for the kernel: written a lane at a time with T = float, and read with T = a vector. Switches
/// are masks.
/// </summary>
internal struct Controls<T>
    where T : unmanaged
{
    public T StepSize;
    public T Noise;
    public T AcceptSlope;
    public T IdentitySlope;
    public T HalfWidth;
    public T EscapeLimit;
    public T FirstTopicChance;
    public T SelfDistanceOnTopic;
    public T SoftWindowFromMemory;
    public T EliteDistanceOnTopic;
    public T RemovalLimit;
    public T RemovalChance;
    public T MistakeChance;
    public T SuspensionLimit;
    public T SuspensionChance;
    public T DistantGap;
    public T DistantChance;
    public T SimilarGap;
    public T SimilarChance;
    public T PlantsVoices;
    public T PlantsOnAllTopics;
    public T PlantedTopic;
    public T PlantedPosition;
}

internal static class Controls
{
    public static float FirstTopicChance(int topics, Platform platform) =>
        (float)((1 + ((topics - 1) * platform.AttentionBias)) / topics);

    /// <summary>
    /// Whether some turns go unremembered by their authors, whose own memories then part from the shared queues.
    /// </summary>
    public static bool SkipsOwnMemories(Platform platform) => platform.SuspensionChance + platform.PlantedShare > 0;

    public static Controls<float> Of(ModelSettings model, Platform platform) =>
        new()
        {
            StepSize = (float)model.StepSize,
            Noise = (float)model.Noise,
            AcceptSlope = (float)model.AcceptSlope,
            IdentitySlope = (float)model.IdentitySlope,
            HalfWidth = (float)(platform.WindowWidth / 2),
            EscapeLimit = (float)((platform.WindowWidth / 2) + model.RunawayMargin),
            FirstTopicChance = FirstTopicChance(model.Topics, platform),
            SelfDistanceOnTopic = LaneRows.Mask(model.SelfDistance == SelfDistance.OnTopic),
            SoftWindowFromMemory = LaneRows.Mask(model.SoftWindow == SoftWindow.Memory),
            EliteDistanceOnTopic = LaneRows.Mask(model.EliteDistance == EliteDistance.OnTopic),
            RemovalLimit = (float)((platform.WindowWidth / 2) + platform.RemovalMargin),
            RemovalChance = (float)platform.RemovalChance,
            MistakeChance = (float)platform.RemovalMistakes,
            SuspensionLimit = (float)((platform.WindowWidth / 2) + platform.SuspensionMargin),
            SuspensionChance = (float)platform.SuspensionChance,
            DistantGap = (float)platform.DistantGap,
            DistantChance = (float)platform.DistantHidingChance,
            SimilarGap = (float)platform.SimilarGap,
            SimilarChance = (float)platform.SimilarHidingChance,
            PlantsVoices = LaneRows.Mask(platform.PlantedShare > 0),
            PlantsOnAllTopics = LaneRows.Mask(platform.PlantedTopicNumber is null),
            PlantedTopic = platform.PlantedTopicNumber - 1 ?? 0,
            PlantedPosition = (float)platform.PlantedPosition,
        };
}
