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
        if (node is Table range && domain is not (NetworkDomain or PeopleDomain))
        {
            return ReadRange(range, key, domain, values);
        }

        var items = node is ListNode list ? list.Items : [node];
        if (items.Count == 0)
        {
            values.Refuse(node, key, "the list is empty; give at least one value");
            return null;
        }

        if (domain is PeopleDomain)
        {
            return [.. items.Select(item => new UnreadPeople(item))];
        }

        var read = items.Select(item => values.Read(item, key, domain)).OfType<object>().ToList();
        return read.Count == items.Count ? read : null;
    }

    private static List<object>? ReadRange(Table range, string key, Domain domain, ValueReader values)
    {
        values.Problems.RefuseUnknownKeys(range, "from", "to", "step", "count", "scale", "log");
        var count = values.ReadWhole(range["count"], $"{key}.count", 1, Scenario.MaxCells);
        var countIsUnread = range["count"] is not null && count is null;
        var extent = ExtentReader.Read(range, key, domain, values);
        if (extent is null || countIsUnread)
        {
            return null;
        }

        if (SpacingProblem(extent, count, domain) is { } problem)
        {
            values.Refuse(range, key, problem);
            return null;
        }

        var amounts = extent.Step is { } step ? ByStep(extent, step) : ByCount(extent, count!.Value);
        var all = amounts.Select(extent.Value).ToList();
        if (!all.All(domain.Contains))
        {
            values.Refuse(range, key, $"the range leaves what is allowed: {domain.Allowed}");
            return null;
        }

        return all;
    }

    private static string? SpacingProblem(Extent extent, int? count, Domain domain)
    {
        if (extent.Step.HasValue == count.HasValue)
        {
            return "a range needs either step or count";
        }

        var length = extent.To - extent.From;
        if (extent.Step is not { } step)
        {
            return count == 1 && length != 0 ? "a count of 1 cannot hold both ends; allowed: 2 or more" : null;
        }

        return step switch
        {
            0 => "the step is 0; allowed: any other step",
            _ when extent.Log => "a log scale needs count, not step",
            _ when length != 0 && Math.Sign(length) != Math.Sign(step) => "the step leads away from the range's end",
            _ when Math.Abs(length) >= Math.Abs(step) * Scenario.MaxCells =>
                $"the step gives too many values; allowed: up to {Scenario.MaxCells}",
            _ when extent.Whole && !decimal.IsInteger(step) =>
                $"the step must be whole; allowed values: {domain.Allowed}",
            _ => null,
        };
    }

    private static IEnumerable<decimal> ByStep(Extent extent, decimal step)
    {
        var steps = (int)((extent.To - extent.From) / step);
        return Enumerable.Range(0, steps + 1).Select(index => extent.From + (index * step));
    }

    /// <summary>Whole values that round to the same number count once.</summary>
    private static IEnumerable<decimal> ByCount(Extent extent, int count) =>
        Enumerable.Range(0, count).Select(index => extent.At(index, count - 1)).Distinct();
}
