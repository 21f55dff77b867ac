using Overton.Settings;

namespace Overton.Interventions;

internal sealed class SuspendRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.Suspend;

    public override string Label => "Suspend extreme posters";

    public override string Meaning =>
        "a post more than margin beyond the window gets its author suspended with chance strength";

    public override string Definition =>
        "Suspension bars the author of a post from posting for a term; lifting the rule stops new suspensions only";

    public override string StrengthLabel => "chance of suspension";

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            Margin,
            new(
                nameof(Intervention.Term),
                new TimeDomain(AllowZero: false),
                "Term",
                "how long a suspension lasts; by default for ever"
            )
            {
                Effort = Effort.Larger,
            },
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            SuspensionChance = intervention.Strength,
            SuspensionMargin = intervention.Margin,
            SuspensionTerm = intervention.Term,
        };

    public override string Action(IOptionWords words) =>
        $"suspends for {words.Of("term") ?? "ever"} the author of {ExtremePosts(words)}";
}
