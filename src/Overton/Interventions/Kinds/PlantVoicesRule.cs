namespace Overton.Interventions;

internal sealed class PlantVoicesRule : LeverRule
{
    public override InterventionKind Kind => InterventionKind.PlantVoices;

    public override string Label => "Plant voices";

    public override string Meaning => "the share strength of people post position at each turn";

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
            )
            {
                WhenUnset = "they post their position on every topic",
            },
            InterventionOption.PositionTo,
        ];

    public override Platform Apply(Platform platform, Intervention intervention) =>
        platform with
        {
            PlantedShare = intervention.Strength,
            PlantedPosition = intervention.Position,
            PlantedTopicNumber = intervention.TopicNumber,
        };
}
