using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

internal sealed class SetWindowRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.SetWindow;

    public override string Label => "Change the window";

    public override string Meaning => "window_width becomes strength";

    public override string Definition =>
        "A change of the window sets the width of the range of speech that the platform accepts";

    public override double DefaultStrength => 3;

    public override string StrengthLabel => "new width";

    public override bool IsFromPaper => true;

    protected override NumberDomain Strengths => Parameters.Width;

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            WindowWidth = intervention.Strength,
        };

    public override string Action(IOptionWords words) => $"sets the window's width to {words.Of("strength")}";
}
