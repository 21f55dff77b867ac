using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Charts;

/// <summary>Makes the scale of a figure from an axis of a sweep.</summary>
internal static class SweepScale
{
    /// <summary>For one arm's panel, the keys that belong to other arms are left out.</summary>
    public static Scale Of(Grid grid, int axis, int? arm = null)
    {
        var whole = grid.Scenario.Axes[axis];
        var shown = arm is { } own ? PartAffecting(whole, own) : whole;
        var agents = grid.Scenario.Model.Agents;

        // Keys that move together make one scale if they have the same values, and otherwise named cases.
        var keysAgree = shown.Rows.All(row => row.All(row[0].Equals));
        return keysAgree ? OfSharedValues(shown, agents) : OfCases(shown, agents);
    }

    /// <summary>A number, with a time in years.</summary>
    public static double Amount(object value, int agents) =>
        value is ModelTime time ? Say.InYears(time.ToPosts(agents), agents) : (double)value;

    public static string WithUnit(string label, SweptKey key) => key.Domain is TimeDomain ? $"{label}, years" : label;

    /// <summary>The whole axis, if none of its keys affects the arm.</summary>
    private static Axis PartAffecting(Axis axis, int arm)
    {
        var columns = Enumerable.Range(0, axis.Keys.Count).Where(column => axis.Keys[column].Affects(arm)).ToList();
        if (columns.Count == 0)
        {
            return axis;
        }

        var keys = columns.Select(column => axis.Keys[column]);
        var rows = axis.Rows.Select(row => columns.Select(column => row[column]).ToArray());
        return new Axis([.. keys], [.. rows]);
    }

    private static Scale OfSharedValues(Axis axis, int agents)
    {
        var values = axis.Rows.Select(row => Plain(row[0], agents)).ToList();
        var order = Enumerable.Range(0, values.Count).ToList();
        if (values[0] is double)
        {
            order = [.. order.OrderBy(row => values[row])];
        }

        // Several keys' labels lose what they have in brackets, so that those of one option merge.
        var labels = axis.Keys.Select(key => axis.Keys.Count == 1 ? key.Label : key.Label.Split(" (")[0]);
        var label = WithUnit(string.Join(" and ", labels.Distinct()), axis.Keys[0]);
        return new Scale(label, order, [.. order.Select(row => values[row])]);
    }

    private static Scale OfCases(Axis axis, int agents)
    {
        List<string> TextsIn(int column)
        {
            var values = axis.Rows.Select(row => Plain(row[column], agents)).ToList();
            return values[0] is double ? Say.Distinctly([.. values.Cast<double>()]) : [.. values.Cast<string>()];
        }

        var label = string.Join(", ", axis.Keys.Select(key => key.Name));
        var columns = Enumerable.Range(0, axis.Keys.Count).Select(TextsIn).ToList();
        var cases = axis.Rows.Select((_, row) => string.Join(", ", columns.Select(texts => texts[row])));
        return new Scale(label, [.. Enumerable.Range(0, axis.Rows.Count)], [.. cases]);
    }

    /// <summary>A number, with a time in years; or else a text.</summary>
    private static object Plain(object value, int agents) =>
        value switch
        {
            ModelTime { Unit: TimeUnit.Post } time => Say.InYears(time.ToPosts(agents), agents),
            ModelTime time => (double)time.InYears,
            double => value,
            _ => Domain.Format(value),
        };
}
