namespace Overton.Interventions;

internal sealed class HideDistantRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.HideDistant;

    public override string Label => "Hide distant posts";

    public override string Meaning =>
        "a post more than gap from a replier's own latest is hidden from them with chance strength";

    public override string Definition =>
        "Hiding distant posts keeps from a replier posts that lie far from their own latest";

    public override string StrengthLabel => "chance of hiding";

    protected override IEnumerable<InterventionOption> OwnOptions => [Gap(Effort.Smaller)];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            DistantHidingChance = intervention.Strength,
            DistantGap = intervention.Gap,
        };

    public override string Action(IOptionWords words) =>
        $"hides {Posts(words)} more than {words.Of("gap")} from a replier's own latest";
}
