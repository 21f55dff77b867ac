using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the from, to, step and scale of a range, for a sweep, a sample or a threshold.</summary>
internal static class ExtentReader
{
    /// <summary>Far past any run, yet small enough that arithmetic on a range cannot overflow.</summary>
    private const decimal LargestAmount = ModelTime.MaxPosts * 1000m;

    private static readonly ChoiceDomain Scales = new(["linear", "log"]);
    private static readonly ChoiceDomain Flags = new(["true", "false"]);
    private static readonly Domain NumberSteps = new NumberDomain(-1e9, 1e9);
    private static readonly Domain TimeSteps = new TimeDomain(AllowZero: true);

    /// <summary>Gives null if anything is wrong.</summary>
    public static Extent? Read(Table range, string key, Domain domain, ValueReader values)
    {
        if (domain is not (NumberDomain or TimeDomain))
        {
            values.Refuse(range, key, $"a range needs numbers or times; give a list, of {domain.Allowed}");
            return null;
        }

        if (range["from"] is null || range["to"] is null)
        {
            values.Refuse(range, key, "a range needs from and to, as in { from = 0, to = 1, step = 0.1 }");
            return null;
        }

        var problemsBefore = values.Problems.Count;
        var isLog = ReadPart("scale", Scales) is "log" || ReadPart("log", Flags) is "true";
        var ends = domain is NumberDomain numbers ? numbers with { Word = null } : domain;
        var from = ReadPart("from", ends);
        var to = ReadPart("to", ends);
        var step = ReadPart("step", domain is NumberDomain ? NumberSteps : TimeSteps);
        if (values.Problems.Count > problemsBefore)
        {
            return null;
        }

        var units = UnitsOf([from, to, step]);
        if (units.Count > 1 && units.Contains(TimeUnit.Post))
        {
            values.Refuse(range, key, "a range cannot mix posts with days, months or years");
            return null;
        }

        TimeUnit? unit = domain is TimeDomain ? units.FirstOrDefault(TimeUnit.Post) : null;
        var extent = new Extent(
            From: AmountOf(from!, units),
            To: AmountOf(to!, units),
            Step: step is null ? null : AmountOf(step, units),
            Log: isLog,
            Unit: unit,
            Whole: unit == TimeUnit.Post || domain is NumberDomain { Whole: true }
        );
        if (ProblemOf(extent) is { } problem)
        {
            values.Refuse(range, key, problem);
            return null;
        }

        return extent;

        object? ReadPart(string part, Domain allowed) => values.Read(range[part], $"{key}.{part}", allowed);
    }

    /// <summary>The units in use, shortest first. Zero is the same in every unit, so it uses none.</summary>
    private static List<TimeUnit> UnitsOf(object?[] parts)
    {
        var times = parts.OfType<ModelTime>().Where(time => time.Amount > 0);
        return [.. times.Select(time => time.Unit).Distinct().Order()];
    }

    /// <summary>A number as it was written, or a time in the shortest of the units.</summary>
    private static decimal AmountOf(object part, List<TimeUnit> units)
    {
        if (part is not ModelTime time)
        {
            return ValueReader.TryNumber(Domain.Format(part), out var exact) ? exact : 0;
        }

        if (units.Count <= 1)
        {
            return time.Amount;
        }

        var needsConverting = time.Unit != units[0] && time.Amount != 0;
        var amount = needsConverting ? time.InYears / new ModelTime(1, units[0]).InYears : time.Amount;
        return Math.Round(amount, Extent.Digits);
    }

    private static string? ProblemOf(Extent extent)
    {
        if (extent.Greatest > LargestAmount || extent.Step > LargestAmount)
        {
            return "this range reaches far past the longest run";
        }

        return extent.Log && extent.Least <= 0 ? "a log scale needs from and to above 0" : null;
    }
}
