using Overton.Settings;

namespace Overton.Interventions;

internal sealed class SoftCostHikeRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.SoftCostHike;

    public override string Label => "Raise the community's penalty";

    public override string Meaning => "adds strength to soft_cost";

    public override string Definition =>
        "A community cost hike raises the penalty for speaking outside the community's range of views";

    public override double DefaultStrength => 50;

    public override string StrengthLabel => "added to the price";

    protected override NumberDomain Strengths => new(0, 1_000_000);

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            ExtraSoftCost = platform.ExtraSoftCost + intervention.Strength,
        };

    public override string Action(IOptionWords words) => $"adds {words.Of("strength")} to the community's penalty";
}
