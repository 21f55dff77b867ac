using Overton.Settings;

namespace Overton.Interventions;

internal sealed class ModerateElitesRule : KindRule
{
    public override InterventionKind Kind => InterventionKind.ModerateElites;

    public override string Label => "Amplify moderate voices";

    public override string Meaning => "people are pulled towards the elites with weight strength";

    public override string Definition =>
        "Elites are voices with a set position, towards which those who heed them are pulled; where they hold it on "
        + "one topic, they hold 0 on the others";

    public override double DefaultStrength => 1;

    public override string StrengthLabel => "their pull";

    public override bool IsFromPaper => true;

    protected override NumberDomain Strengths => new(0, 1000);

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            new PositionOption("Elites' position", "the elites' attitude"),
            new(nameof(Intervention.Reach), NumberDomain.Share, "Elites' reach", "the share of people who heed them")
            {
                Effort = Effort.Larger,
            },
            new(
                nameof(Intervention.TopicNumber),
                Platform.TopicNumbers,
                "Elites' topic",
                "the one topic on which they hold it; 0 on the others",
                key: "topic"
            ),
            InterventionOption.PositionTo,
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            EliteStrength = intervention.Strength,
            ElitePosition = intervention.Position,
            EliteReach = intervention.Reach,
            EliteTopicNumber = intervention.TopicNumber,
        };

    public override string Action(IOptionWords words)
    {
        var people = words.Is("reach", 1) ? "everyone" : $"{words.Percent("reach")} of people";
        return $"pulls {people} with weight {words.Of("strength")} towards elites at {words.Of("position")}"
            + OnTopic(words);
    }
}
