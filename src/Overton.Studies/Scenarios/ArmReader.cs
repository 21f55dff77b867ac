using Overton.Interventions;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the [[intervention]] tables and gathers them into arms.</summary>
internal sealed class ArmReader(ValueReader values, Places places)
{
    private const int MostInOneArm = 64;

    /// <summary>The arm that an intervention of a known kind belongs to.</summary>
    public static string NameOf(Table intervention, ValueReader values) =>
        values.ReadName(intervention["arm"], "arm")
        ?? Words.Of(values.ReadChoice<InterventionKind>(intervention["kind"], "kind")!.Value);

    public List<Arm> Read(Node? node)
    {
        List<Arm> arms = [new(Arm.Baseline, [])];
        foreach (var table in values.ReadTables(node, "intervention"))
        {
            values.Problems.RefuseUnknownKeys(table, ["arm", "kind", .. KindRule.AllKeys]);
            var given = values.ReadName(table["arm"], "arm");
            if (values.ReadChoice<InterventionKind>(table["kind"], "kind") is not { } kind)
            {
                if (table["kind"] is null)
                {
                    values.Refuse(table, "kind", $"missing; allowed: {ChoiceDomain.Of<InterventionKind>().Allowed}");
                }

                places.NoteUnread("intervention");
                continue;
            }

            var name = given ?? Words.Of(kind);
            var arm = arms.FindIndex(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (WhyNotInArm(arms, arm) is { } problem)
            {
                values.Refuse(table["arm"] ?? table, "arm", problem);
                continue;
            }

            if (arm < 0)
            {
                arm = arms.Count;
                arms.Add(new Arm(name, []));
            }

            var earlier = arms[arm].Interventions;
            var intervention = ReadFields(table, new Intervention(kind), arm, earlier.Count);
            arms[arm] = arms[arm] with { Interventions = [.. earlier, intervention] };
        }

        return arms;
    }

    /// <summary>A manifest names its policies, without their code.</summary>
    public List<Arm> WithPolicies(IEnumerable<Arm> others, Node? node)
    {
        List<Arm> arms = [.. others];
        foreach (var table in values.ReadTables(node, "policy"))
        {
            var name = values.ReadName(table["arm"], "arm");
            var version = values.ReadName(table["version"], "version");
            var interval = (ModelTime?)values.Read(table["interval"], "interval", new TimeDomain(AllowZero: false));
            var isTaken = arms.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (name is null || version is null || interval is null || isTaken || arms.Count == Scenario.MaxArms)
            {
                values.Refuse(
                    table,
                    "policy",
                    $"it needs an interval, a version and an arm of its own, among at most {Scenario.MaxArms}"
                );
                continue;
            }

            arms.Add(new Arm(name, [], new Policy(interval.Value, Arm.MissingCode), version));
        }

        return arms;
    }

    /// <summary>Null if the arm can take one more intervention. An arm below 0 is a new one.</summary>
    private static string? WhyNotInArm(List<Arm> arms, int arm)
    {
        if (arm == 0)
        {
            return "baseline is the arm without interventions, and always runs; choose another name";
        }

        var isFull = arm < 0 ? arms.Count == Scenario.MaxArms : arms[arm].Interventions.Count == MostInOneArm;
        return isFull
            ? $"too many; allowed: up to {Scenario.MaxArms} arms, of up to {MostInOneArm} interventions each"
            : null;
    }

    private Intervention ReadFields(Table table, Intervention intervention, int arm, int index)
    {
        places.Note(Places.Of(arm, index), table.Place);
        foreach (var key in KindRule.AllKeys)
        {
            if (table[key] is not { } node)
            {
                continue;
            }

            places.Note(Places.Of(arm, index, key), node.Place);
            if (intervention.Rule.OptionOf(key) is not { } option)
            {
                var owners = KindRule
                    .All.Where(rule => rule.OptionOf(key) is not null)
                    .Select(rule => Words.Of(rule.Kind))
                    .ToList();
                var have = owners.Count == 1 ? "has" : "have";
                values.Refuse(
                    node,
                    key,
                    $"only {string.Join(" and ", owners)} {have} this key, not {Words.Of(intervention.Kind)}"
                );
            }
            else if (values.Read(node, key, option.Domain) is { } value)
            {
                intervention = option.With(intervention, value);
            }
            else
            {
                places.NoteUnread(Places.Of(arm, index, key));
            }
        }

        return intervention;
    }
}
