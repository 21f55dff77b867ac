using Overton.Settings;

namespace Overton.Interventions;

internal sealed class RemovePostsRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.RemovePosts;

    public override string Label => "Remove extreme posts";

    public override string Meaning => "a post more than margin beyond the window is removed with chance strength";

    public override double DefaultStrength => 1;

    public override string StrengthLabel => "chance of removal";

    public override bool IsLever => true;

    protected override NumberDomain Strengths => NumberDomain.Share;

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            new(nameof(Intervention.Margin), Platform.Distances, "Margin", "how far beyond the window a post may lie")
            {
                Effort = Effort.Smaller,
            },
            new(
                nameof(Intervention.Mistakes),
                NumberDomain.Share,
                "Mistakes",
                "the chance that any other post is removed"
            ),
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            RemovalChance = intervention.Strength,
            RemovalMargin = intervention.Margin,
            RemovalMistakes = intervention.Mistakes,
        };
}
