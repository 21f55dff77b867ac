using System.Globalization;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>
/// The ends and scale of a range, in decimal. Times are held in posts, or in the one calendar unit that serves all.
/// </summary>
internal sealed record Extent(decimal From, decimal To, decimal? Step, bool Log, TimeUnit? Unit, bool Whole)
{
    public const int Digits = 12;

    public decimal Least => Math.Min(From, To);

    public decimal Greatest => Math.Max(From, To);

    /// <summary>
    /// The value this part of the way along. It is cut to 12 digits, which hides how systems differ in their powers.
    /// </summary>
    public decimal At(decimal part, decimal of)
    {
        if (part == 0)
        {
            return From;
        }

        if (part == of)
        {
            return To;
        }

        var value = Log
            ? (double)From * Math.Pow((double)To / (double)From, (double)(part / of))
            : (double)(From + ((To - From) * part / of));
        var digits = value.ToString($"G{Digits}", CultureInfo.InvariantCulture);
        var amount = ValueReader.TryNumber(digits, out var number) ? number : 0;
        if (Whole)
        {
            amount = Math.Round(amount, MidpointRounding.AwayFromZero);
        }

        return Math.Clamp(amount, Least, Greatest);
    }

    public object Value(decimal amount) =>
        Unit is { } unit ? new ModelTime(amount, unit) : ValueReader.ToDouble(amount);
}
