using Overton.Interventions;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>A key that can vary between cells. Each kind knows what it changes in a condition.</summary>
/// <param name="Name">As it heads a column.</param>
/// <param name="Label">As it labels an axis.</param>
/// <param name="Domain">Its allowed values.</param>
/// <param name="Field">The key in the model, its network, a group or an intervention.</param>
internal abstract record SweptKey(string Name, string Label, Domain Domain, string Field)
{
    /// <summary>The index of the one arm that it affects; null if it affects all.</summary>
    public virtual int? Arm => null;

    public static IEnumerable<SweptKey> All(Scenario scenario)
    {
        foreach (var setting in Parameters.All)
        {
            yield return new ModelKey(setting);
        }

        yield return new PeopleKey();

        foreach (var setting in (scenario.Model.Network as GeneratedNetwork)?.OwnSettings ?? [])
        {
            yield return new NetworkKey(setting);
        }

        foreach (var (index, group) in scenario.Model.Groups.Index())
        {
            foreach (var setting in Subgroup.Settings)
            {
                yield return new GroupKey(group, index, setting);
            }
        }

        foreach (var key in scenario.Arms.SelectMany(ArmKey.AllOf))
        {
            yield return key;
        }
    }

    public bool Affects(int arm) => Arm is null || Arm == arm;

    public abstract Condition Apply(Condition condition, object value);
}

/// <summary>A key under [model].</summary>
internal sealed record ModelKey(Setting<ModelSettings> Setting)
    : SweptKey(Setting.Key, Setting.Label, Setting.Domain, Setting.Key)
{
    public override Condition Apply(Condition condition, object value) =>
        condition with
        {
            Model = Setting.With(condition.Model, value),
        };
}

/// <summary>network.OPTION, of a generated network.</summary>
internal sealed record NetworkKey(Setting<GeneratedNetwork> Setting)
    : SweptKey(Prefix + Setting.Key, Setting.Label, Setting.Domain, Setting.Key)
{
    public const string Prefix = "network.";

    public override Condition Apply(Condition condition, object value)
    {
        var network = Setting.With((GeneratedNetwork)condition.Model.Network, value);
        return condition with { Model = condition.Model with { Network = network } };
    }
}

/// <summary>GROUP.FIELD.</summary>
internal sealed record GroupKey(Subgroup Group, int GroupIndex, Setting<Subgroup> Setting)
    : SweptKey(GroupReader.KeyOf(Group, Setting.Key), $"{Setting.Label} ({Group.Name})", Setting.Domain, Setting.Key)
{
    public override Condition Apply(Condition condition, object value)
    {
        var groups = condition.Model.Groups.ToArray();
        groups[GroupIndex] = Setting.With(groups[GroupIndex], value);
        return condition with { Model = condition.Model with { Groups = groups } };
    }
}
