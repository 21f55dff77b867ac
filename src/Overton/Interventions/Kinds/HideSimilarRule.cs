using Overton.Settings;

namespace Overton.Interventions;

internal sealed class HideSimilarRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.HideSimilar;

    public override string Label => "Hide like-minded posts";

    public override string Meaning =>
        "a post within gap of a replier's own latest is hidden from them with chance strength";

    public override double DefaultStrength => 1;

    public override string StrengthLabel => "chance of hiding";

    public override bool IsLever => true;

    protected override NumberDomain Strengths => NumberDomain.Share;

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            new(nameof(Intervention.Gap), Platform.Distances, "Gap", "the distance from one's own latest post")
            {
                Effort = Effort.Larger,
            },
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            SimilarHidingChance = intervention.Strength,
            SimilarGap = intervention.Gap,
        };
}
