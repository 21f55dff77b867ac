using Overton.Settings;

namespace Overton.Interventions;

internal sealed class RemovePostsRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.RemovePosts;

    public override string Label => "Remove extreme posts";

    public override string Meaning => "a post more than margin beyond the window is removed with chance strength";

    public override string Definition => "Removal takes a post down, so that nobody else is shown it";

    public override string StrengthLabel => "chance of removal";

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            Margin,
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

    public override string Action(IOptionWords words)
    {
        var mistakes = words.Is("mistakes", 0) ? "" : $", and {words.Percent("mistakes")} of other posts by mistake,";
        return $"removes {ExtremePosts(words)}{mistakes}";
    }
}
