namespace Overton.Interventions;

internal sealed class HideSimilarRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.HideSimilar;

    public override string Label => "Hide like-minded posts";

    public override string Meaning =>
        "a post within gap of a replier's own latest is hidden from them with chance strength";

    public override string Definition =>
        "Hiding like-minded posts keeps from a replier posts that lie close to their own latest";

    public override string StrengthLabel => "chance of hiding";

    protected override IEnumerable<InterventionOption> OwnOptions => [Gap(Effort.Larger)];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            SimilarHidingChance = intervention.Strength,
            SimilarGap = intervention.Gap,
        };

    public override string Action(IOptionWords words) =>
        $"hides {Posts(words)} within {words.Of("gap")} of a replier's own latest";
}
