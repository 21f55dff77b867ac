namespace Overton.Interventions;

internal sealed class PlantVoicesRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.PlantVoices;

    public override string Label => "Plant voices";

    public override string Meaning => "the share strength of people post position at each turn";

    public override string Definition =>
        "Planting replaces some people with voices that post a set position at each of their turns; where they post it "
        + "on one topic, they post 0 on the others";

    public override double DefaultStrength => 0.1;

    public override string StrengthLabel => "share of people";

    protected override IEnumerable<InterventionOption> OwnOptions =>
        [
            new PositionOption("Voices' position", "what the planted voices post"),
            new(
                nameof(Intervention.TopicNumber),
                Platform.TopicNumbers,
                "Voices' topic",
                "the one topic on which they post it; 0 on the others",
                key: "topic"
            ),
            InterventionOption.PositionTo,
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            PlantedShare = intervention.Strength,
            PlantedPosition = intervention.Position,
            PlantedTopicNumber = intervention.TopicNumber,
        };

    public override string Action(IOptionWords words) =>
        $"replaces {words.Percent("strength")} of people with voices that post {words.Of("position")}{OnTopic(words)}";
}
