using Overton.Interventions;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>A named list of interventions, or a policy. The baseline has neither.</summary>
internal sealed record Arm(
    string Name,
    IReadOnlyList<Intervention> Interventions,
    Policy? Policy = null,
    string PolicyVersion = ""
)
{
    public const string Baseline = "baseline";

    /// <summary>Stands for a policy's code in a scenario read back from a manifest, which can be reported but not run.</summary>
    public static Func<Population, Platform> MissingCode { get; } =
        _ => throw new InvalidOperationException("The policy's code is not loaded.");
}

/// <summary>Keys that change together, and a row of values for each step. Cells combine a row from every axis.</summary>
internal sealed record Axis(IReadOnlyList<SweptKey> Keys, IReadOnlyList<object[]> Rows, bool Together = false)
{
    public bool Has(string key) => Keys.Any(swept => swept.Name == key);
}

/// <summary>A key that can vary between cells: a model key, network.OPTION, ARM.FIELD or ARM.KIND.FIELD.</summary>
/// <param name="Name">As it heads a column.</param>
/// <param name="Label">As it labels an axis.</param>
/// <param name="Domain">Its allowed values.</param>
/// <param name="Field">The key in the model or in an intervention.</param>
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
    private const string NetworkPrefix = "network.";

    /// <summary>What it sets in an intervention; null for a key of the model.</summary>
    public InterventionOption? Option { get; init; }

    /// <summary>Whether it is an option of the model's generated network.</summary>
    public bool OfNetwork => Arm is null && Name != Field;

    public static IEnumerable<SweptKey> All(Scenario scenario) =>
        [
            .. Parameters.All.Select(setting => new SweptKey(setting.Key, setting.Label, setting.Domain, setting.Key)),
            .. (scenario.Model.Network as GeneratedNetwork)?.OwnSettings.Select(setting => new SweptKey(
                NetworkPrefix + setting.Key,
                setting.Label,
                setting.Domain,
                setting.Key
            )) ?? [],
            .. scenario.Arms.SelectMany(OfArm),
        ];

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
            if (byKind.Count == 1 || (byKind.Count > 1 && InterventionOption.Timing.Any(option => option.Key == field)))
            {
                yield return Key(arm.Name, field, owners);
            }

            foreach (var kind in arm.Interventions.Count > 1 ? byKind : [])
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
