using Overton.Measures;
using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Reports.Text;

/// <summary>A quantity's levels and changes in words: shares in percent and points, and the rest as they are.</summary>
internal static class Amounts
{
    private const int Digits = 2;

    public static string Level(Quantity quantity, double? value) =>
        value switch
        {
            null => "-",
            > 0 and < 0.001 when quantity.IsShare => "<0.1%",
            { } share when quantity.IsShare => Say.Percent(share),
            { } amount => Number(amount),
        };

    /// <summary>"+20 points (13 to 27)", or without the brackets where there is no interval.</summary>
    public static string Change(Quantity quantity, double mean, Measure? interval = null)
    {
        string Signed(double value) => quantity.IsShare ? Say.Signed(value) : (value > 0 ? "+" : "") + Number(value);

        var change = Signed(mean) + (quantity.IsShare ? " points" : "");
        return interval is var (_, low, high) ? $"{change} ({Signed(low)} to {Signed(high)})" : change;
    }

    /// <summary>"from 5% to 25%, by +20 points (13 to 27)".</summary>
    public static string Movement(Difference difference)
    {
        var quantity = difference.Quantity;
        return $"from {Level(quantity, difference.Subtracted)} to {Level(quantity, difference.Value)}, "
            + $"a change of {Change(quantity, difference.Mean ?? 0, difference.Interval)}";
    }

    /// <summary>Two digits, but every digit of the whole part.</summary>
    private static string Number(double value) =>
        Math.Abs(value) >= 100 ? Say.Number(Math.Round(value), digits: 15) : Say.Number(value, Digits);
}
