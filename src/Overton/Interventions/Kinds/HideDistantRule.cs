using Overton.Settings;

namespace Overton.Interventions;

internal sealed class HideDistantRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.HideDistant;

    public override string Label => "Hide distant posts";

    public override string Meaning =>
        "a post more than gap from a replier's own latest is hidden from them with chance strength";

    public override double DefaultStrength => 1;

    public override string StrengthLabel => "chance of hiding";

    public override bool IsLever => true;

    protected override NumberDomain Strengths => NumberDomain.Share;

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            new(nameof(Intervention.Gap), Platform.Distances, "Gap", "the distance from one's own latest post")
            {
                Effort = Effort.Smaller,
            },
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            DistantHidingChance = intervention.Strength,
            DistantGap = intervention.Gap,
        };
}
