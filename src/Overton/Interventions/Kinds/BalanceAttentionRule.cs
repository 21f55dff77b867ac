using Overton.Settings;

namespace Overton.Interventions;

internal sealed class BalanceAttentionRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.BalanceAttention;

    public override string Label => "Balance attention";

    public override string Meaning => "attention_bias is multiplied by 1 - strength, from the next thread";

    public override string Definition =>
        "Balancing attention reduces the bias with which new threads favour the first topic";

    public override double DefaultStrength => 1;

    public override string StrengthLabel => "share of the bias removed";

    public override bool IsFromPaper => true;

    protected override NumberDomain Strengths => NumberDomain.Share;

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            AttentionBias = platform.AttentionBias * (1 - intervention.Strength),
        };

    public override string Action(IOptionWords words) =>
        words.Is("strength", 1)
            ? "gives all topics equal attention"
            : $"removes {words.Percent("strength")} of the bias in attention to topics";
}
