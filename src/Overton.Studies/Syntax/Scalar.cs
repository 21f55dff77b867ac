using System.Globalization;
using Overton.Settings;

namespace Overton.Studies.Syntax;

/// <summary>
/// A value as it was written. Numbers stay text until a key gives them a meaning, so that no digit is lost.
/// </summary>
internal sealed record Scalar(string Text, bool Quoted, Place Place = default) : Node(Place)
{
    /// <summary>It follows from other keys. It is written for the reader's sake, and sets nothing.</summary>
    public bool IsImplied { get; init; }

    public static Scalar Of(object value) =>
        value switch
        {
            double or int or long => new(Convert.ToString(value, CultureInfo.InvariantCulture)!, Quoted: false),
            ModelTime { Unit: TimeUnit.Post } time => new(
                time.Amount.ToString("0", CultureInfo.InvariantCulture),
                Quoted: false
            ),
            _ => new(Domain.Format(value), Quoted: true),
        };
}
