namespace Overton.Lab.Messages;

/// <summary>A kind of intervention, with its default strength and every key that it takes.</summary>
internal sealed record KindView(
    string Key,
    string Label,
    string StrengthLabel,
    double Strength,
    IEnumerable<OptionView> Options
);
