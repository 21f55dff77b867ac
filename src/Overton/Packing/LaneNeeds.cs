using Overton.Engine;

namespace Overton.Packing;

/// <summary>What a lane asks of its batch. A whole batch pays for what one lane needs.</summary>
/// <param name="Levers">The steps of the levers.</param>
/// <param name="Masks">Whatever the other lanes are, as suspensions and planted voices do.</param>
/// <param name="FirstTopicChance">Lanes that differ in this run under masks.</param>
/// <param name="ExtraStep">A cheap further step, for elites or a soft window from memory.</param>
internal readonly record struct LaneNeeds(bool Levers, bool Masks, float FirstTopicChance, bool ExtraStep)
{
    /// <summary>
    /// The needs that are worth leaving lanes empty for; the others are too cheap. Under masks, topics cost no more.
    /// </summary>
    public LaneNeeds Class() => new(Levers: false, Masks, Masks ? 0 : FirstTopicChance, ExtraStep: false);

    public static LaneNeeds Of(ModelSettings model, Platform platform) =>
        new(
            platform.PullsLevers,
            Controls.SkipsOwnMemories(platform),
            Controls.FirstTopicChance(model.Topics, platform),
            platform.EliteStrength > 0 || model.SoftWindow == SoftWindow.Memory
        );

    public static LaneNeeds Of(PlacedLane placed) =>
        Of(placed.Lane.Setting.Model, placed.Lane.Platform) with
        {
            Levers = placed.NeedsLevers,
            Masks = placed.NeedsMasks,
        };
}
