using Overton.Settings;

namespace Overton.Interventions;

/// <summary>A kind that changes who sees what, or who may post. Its strength is a chance or a share.</summary>
internal abstract class LeverRule : KindRule
{
    public override double DefaultStrength => 1;

    protected static InterventionOption Margin =>
        new(nameof(Intervention.Margin), Platform.Distances, "Margin", "how far beyond the window a post may lie")
        {
            Effort = Effort.Smaller,
        };

    protected override NumberDomain Strengths => NumberDomain.Share;

    protected static string Posts(IOptionWords words) =>
        words.Is("strength", 1) ? "every post" : $"{words.Percent("strength")} of posts";

    protected static string ExtremePosts(IOptionWords words) =>
        words.Is("margin", 0)
            ? $"{Posts(words)} outside the window"
            : $"{Posts(words)} more than {words.Of("margin")} beyond the window";

    protected static InterventionOption Gap(Effort effort) =>
        new(nameof(Intervention.Gap), Platform.Distances, "Gap", "the distance from one's own latest post")
        {
            Effort = effort,
        };
}
