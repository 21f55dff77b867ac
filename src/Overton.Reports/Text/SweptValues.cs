using System.Globalization;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Text;

/// <summary>The values of a setting in words, exact enough for a paper's methods.</summary>
internal static class SweptValues
{
    private const int MostListed = 12;
    private const int Digits = 12;
    private const int DigitsOfDraws = 3;

    /// <summary>
    /// "1, 2 or 3"; or "0 to 1" for many, for a sample, or in brief. A share may be given as a percentage.
    /// </summary>
    public static string Of(Scenario scenario, SweptKey key, bool inBrief = false, bool asPercent = false)
    {
        var values = scenario.Axes.SelectMany(axis => axis.ValuesOf(key.Name)).Distinct().ToList();
        var isSampled = scenario.Axes.Any(axis => axis.IsSampled && axis.Has(key.Name));
        string Text(object value)
        {
            var shown = isSampled ? Rounded(value, scenario) : value;
            return asPercent ? Percent((double)shown) : Exact(shown, scenario);
        }

        var hasOrder = values.TrueForAll(value => value is double or ModelTime);
        var isShort = values.Count <= (hasOrder && (inBrief || isSampled) ? 1 : MostListed);
        if (isShort)
        {
            return Say.List(values.ConvertAll(Text), "or");
        }

        if (!hasOrder)
        {
            return $"one of {Say.Count(values.Count, "value")}";
        }

        double SizeOf(object value) => value is ModelTime time ? time.ToPosts(scenario.Model.Agents) : (double)value;
        return $"{Text(values.MinBy(SizeOf)!)} to {Text(values.MaxBy(SizeOf)!)}";
    }

    /// <summary>The values of a key under [model], whether or not it is swept.</summary>
    public static string OfModel(Scenario scenario, string key, bool asPercent = false)
    {
        if (scenario.SweptKeys.FirstOrDefault(swept => swept.Name == key) is { } varied)
        {
            return Of(scenario, varied, asPercent: asPercent);
        }

        var value = scenario.ValuesOf(key).First();
        return asPercent ? Percent((double)value) : Exact(value, scenario);
    }

    public static string Exact(object value, Scenario scenario) =>
        value is double number ? Say.Number(number, Digits) : Say.Setting(value, scenario);

    public static string Percent(double share) => Say.Number(100 * share, Digits) + "%";

    private static object Rounded(object value, Scenario scenario)
    {
        static double Round(double number) =>
            double.Parse(Say.Number(number, DigitsOfDraws), CultureInfo.InvariantCulture);

        return value switch
        {
            double number when !double.IsInteger(number) => Round(number),
            ModelTime time when !scenario.VariesAgents => ModelTime.Years(
                (decimal)Round(Say.InYears(time.ToPosts(scenario.Model.Agents), scenario.Model.Agents))
            ),
            _ => value,
        };
    }
}
