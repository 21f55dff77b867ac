using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Text;

/// <summary>The values of a setting in words, exact enough for a paper's methods.</summary>
internal static class SweptValues
{
    private const int MostListed = 12;
    private const int Digits = 12;

    /// <summary>"1, 2 or 3"; or for many, "one of 300 values from 0 to 1".</summary>
    public static string Of(Scenario scenario, SweptKey key)
    {
        var values = scenario.Axes.SelectMany(axis => axis.ValuesOf(key.Name)).Distinct().ToList();
        if (values.Count <= MostListed)
        {
            return Say.List([.. values.Select(value => Exact(value, scenario))], "or");
        }

        var count = $"one of {Say.Count(values.Count, "value")}";
        if (values[0] is not (double or ModelTime))
        {
            return count;
        }

        double SizeOf(object value) => value is ModelTime time ? time.ToPosts(scenario.Model.Agents) : (double)value;
        return $"{count} from {Exact(values.MinBy(SizeOf)!, scenario)} to {Exact(values.MaxBy(SizeOf)!, scenario)}";
    }

    public static string Exact(object value, Scenario scenario) =>
        value is double number ? Say.Number(number, Digits) : Say.Setting(value, scenario);
}
