using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>A key whose value names a quantity. Every question takes the same ones.</summary>
internal static class QuantityKey
{
    public const string JudgeBy = "judge_by";

    /// <summary>Null if the key is missing or wrong.</summary>
    public static Quantity? Read(ValueReader values, Node? node, string key, Scenario scenario) =>
        ReadAmong(AllIn(scenario), values, node, key);

    public static Quantity ReadJudgedBy(ValueReader values, Table root, Scenario scenario) =>
        ReadAmong(AllIn(scenario).FindAll(each => each.CanJudge), values, root[JudgeBy], JudgeBy) ?? Quantity.Runaway;

    /// <summary>What a limit on it can be.</summary>
    public static NumberDomain ValuesOf(Quantity quantity)
    {
        const double Vast = 1e9;
        return new NumberDomain(Math.Max(quantity.Least, -Vast), Math.Min(quantity.Greatest, Vast));
    }

    /// <summary>For a question that cannot leave a run out.</summary>
    public static double RequiredIn(this Quantity quantity, RunResult run, string key) =>
        quantity.ValueIn(run)
        ?? throw InputException.OfKey(key, $"{quantity.Name} has no value in some runs; choose another measure");

    /// <summary>A topic can be named only if every cell has it.</summary>
    private static List<Quantity> AllIn(Scenario scenario) =>
        Quantity.All((int)scenario.ValuesOf("topics").Cast<double>().Min());

    private static Quantity? ReadAmong(List<Quantity> quantities, ValueReader values, Node? node, string key)
    {
        var names = new ChoiceDomain([.. quantities.Select(quantity => quantity.Name)]);
        var name = (string?)values.Read(node, key, names);
        return quantities.Find(quantity => quantity.Name == name);
    }
}
