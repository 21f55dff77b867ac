using Overton.Interventions;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>
/// A key that can vary between cells: a model key, network.OPTION, GROUP.FIELD, ARM.FIELD or ARM.KIND.FIELD.
/// </summary>
/// <param name="Name">As it heads a column.</param>
/// <param name="Label">As it labels an axis.</param>
/// <param name="Domain">Its allowed values.</param>
/// <param name="Field">The key in the model, a group or an intervention.</param>
/// <param name="Arm">The index of the one arm that it affects; null for a model key, which affects all.</param>
/// <param name="Targets">The indexes of the interventions that it sets in that arm.</param>
internal sealed record SweptKey(
    string Name,
    string Label,
    Domain Domain,
    string Field,
    int? Arm = null,
    IReadOnlyList<int>? Targets = null
)
{
    public const string NetworkPrefix = "network.";

    /// <summary>What it sets in an intervention; null for a key of the model.</summary>
    public InterventionOption? Option { get; init; }

    /// <summary>The index of the group whose field it is; null for any other key.</summary>
    public int? Group { get; init; }

    /// <summary>Whether it is an option of the model's generated network.</summary>
    public bool OfNetwork => Arm is null && Group is null && Name != Field;

    public static IEnumerable<SweptKey> All(Scenario scenario)
    {
        foreach (var setting in Parameters.All)
        {
            yield return new SweptKey(setting.Key, setting.Label, setting.Domain, setting.Key);
        }

        if (scenario.Model.Network is GeneratedNetwork network)
        {
            foreach (var setting in network.OwnSettings)
            {
                yield return new SweptKey(NetworkPrefix + setting.Key, setting.Label, setting.Domain, setting.Key);
            }
        }

        foreach (var (index, group) in scenario.Model.Groups.Index())
        {
            foreach (var setting in Subgroup.Settings)
            {
                var name = GroupReader.KeyOf(group, setting.Key);
                var label = $"{setting.Label} ({group.Name})";
                yield return new SweptKey(name, label, setting.Domain, setting.Key) { Group = index };
            }
        }

        foreach (var key in scenario.Arms.SelectMany(OfArm))
        {
            yield return key;
        }
    }

    public bool Affects(int arm) => Arm is null || Arm == arm;

    public Condition Apply(Condition condition, object value)
    {
        if (OfNetwork)
        {
            var network = GeneratedNetwork
                .Settings.First(setting => setting.Key == Field)
                .With((GeneratedNetwork)condition.Model.Network, value);
            return condition with { Model = condition.Model with { Network = network } };
        }

        if (Group is { } group)
        {
            var groups = condition.Model.Groups.ToArray();
            groups[group] = Subgroup.Settings.First(setting => setting.Key == Field).With(groups[group], value);
            return condition with { Model = condition.Model with { Groups = groups } };
        }

        if (Targets is null)
        {
            return condition with { Model = Parameters.ByKey[Field].With(condition.Model, value) };
        }

        var interventions = condition.Interventions.Select(
            (each, index) => Targets.Contains(index) ? Option!.With(each, value) : each
        );
        return condition with { Interventions = [.. interventions] };
    }

    private static IEnumerable<SweptKey> OfArm(Arm arm, int armIndex)
    {
        foreach (var field in KindRule.AllKeys)
        {
            var owners = Enumerable
                .Range(0, arm.Interventions.Count)
                .Where(index => OptionOf(index, field) is not null)
                .ToList();
            var byKind = owners.GroupBy(index => arm.Interventions[index].Kind).ToList();

            // Only the timing means the same for each kind, so for any other key a combined arm must name the kind.
            var isTiming = InterventionOption.Timing.Any(option => option.Key == field);
            if (byKind.Count == 1 || (byKind.Count > 1 && isTiming))
            {
                yield return Key(arm.Name, field, owners);
            }

            if (arm.Interventions.Count <= 1)
            {
                continue;
            }

            foreach (var kind in byKind)
            {
                yield return Key($"{arm.Name}.{Words.Of(kind.Key)}", field, [.. kind]);
            }
        }

        InterventionOption? OptionOf(int index, string field) => arm.Interventions[index].Rule.OptionOf(field);

        SweptKey Key(string owner, string field, List<int> targets)
        {
            var option = OptionOf(targets[0], field)!;
            return new SweptKey(
                $"{owner}.{field}",
                $"{option.Label} ({owner})",
                option.Domain,
                field,
                armIndex,
                targets
            )
            {
                Option = option,
            };
        }
    }
}
