using Overton.Settings;

namespace Overton.Interventions;

internal sealed class CostHikeRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.CostHike;

    public override string Label => "Raise the platform's penalty";

    public override string Meaning => "adds strength to hard_cost";

    public override string Definition => "A cost hike raises the platform's penalty for speaking outside its window";

    public override double DefaultStrength => 50;

    public override string StrengthLabel => "added to the price";

    public override bool IsFromPaper => true;

    protected override NumberDomain Strengths => new(0, 1_000_000);

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            ExtraHardCost = platform.ExtraHardCost + intervention.Strength,
        };

    public override string Action(IOptionWords words) => $"adds {words.Of("strength")} to the platform's penalty";
}
