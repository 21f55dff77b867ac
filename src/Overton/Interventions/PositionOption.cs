using System.Globalization;

namespace Overton.Interventions;

/// <summary>The key position, which holds a number or the word "farthest".</summary>
internal sealed class PositionOption(string label, string meaning)
    : InterventionOption(nameof(Intervention.Position), Platform.Positions with { Word = Farthest }, label, meaning)
{
    public const string Farthest = "farthest";

    public override object? Get(Intervention owner) => owner.AtFarthest ? Farthest : owner.Position;

    /// <summary>A sweep that has the word holds its numbers as text too.</summary>
    public override Intervention With(Intervention owner, object value)
    {
        var isFarthest = value is Farthest;
        var position = isFarthest ? 0 : Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return owner with { AtFarthest = isFarthest, Position = position };
    }
}
