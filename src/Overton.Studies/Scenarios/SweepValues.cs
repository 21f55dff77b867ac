using System.Globalization;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the values of one swept key: a list, a single value, or a range that includes its end.</summary>
internal static class SweepValues
{
    /// <summary>Gives null if anything is wrong.</summary>
    public static List<object>? Read(Node node, string key, Domain domain, ValueReader values)
    {
        if (node is Table range && domain is not NetworkDomain)
        {
            return ReadRange(range, key, domain, values);
        }

        var items = node is ListNode list ? list.Items : [node];
        var read = items.Select(item => values.Read(item, key, domain)).OfType<object>().ToList();
        return items.Count == 0 ? (List<object>?)values.Refuse(node, key, "the list is empty; give at least one value")
            : read.Count == items.Count ? read
            : null;
    }

    private static List<object>? ReadRange(Table range, string key, Domain domain, ValueReader values)
    {
        values.Problems.RefuseUnknownKeys(range, "from", "to", "step", "count", "scale", "log");
        var count = values.ReadWhole(range["count"], $"{key}.count", 1, Scenario.MaxCells);
        if (Extent.Read(range, key, domain, values) is not { } extent || (range["count"] is not null && count is null))
        {
            return null;
        }

        var length = extent.To - extent.From;
        var problem = (extent.Step, count) switch
        {
            (null, null) or (not null, not null) => "a range needs either step or count",
            (0, _) => "the step is 0; allowed: any other step",
            (not null, _) when extent.Log => "a log scale needs count, not step",
            ({ } step, _) when length != 0 && Math.Sign(length) != Math.Sign(step) =>
                "the step leads away from the range's end",
            ({ } step, _) when Math.Abs(length) >= Math.Abs(step) * Scenario.MaxCells => string.Create(
                CultureInfo.InvariantCulture,
                $"the step gives too many values; allowed: up to {Scenario.MaxCells}"
            ),
            ({ } step, _) when extent.Whole && step != decimal.Truncate(step) =>
                $"the step must be whole; allowed values: {domain.Allowed}",
            (_, 1) when length != 0 => "a count of 1 cannot hold both ends; allowed: 2 or more",
            _ => null,
        };
        if (problem is not null)
        {
            return (List<object>?)values.Refuse(range, key, problem);
        }

        // Whole values that round to the same number count once.
        var amounts = extent.Step is { } size
            ? Enumerable.Range(0, (int)(length / size) + 1).Select(index => extent.From + (index * size))
            : Enumerable.Range(0, count!.Value).Select(index => extent.At(index, count.Value - 1)).Distinct();
        var all = amounts.Select(extent.Value).ToList();
        return all.All(domain.Contains)
            ? all
            : (List<object>?)values.Refuse(range, key, $"the range leaves what is allowed: {domain.Allowed}");
    }
}
