using Overton.Interventions;
using Overton.Settings;

namespace Overton.Studies.Scenarios;

/// <summary>ARM.FIELD or ARM.KIND.FIELD.</summary>
/// <param name="Owner">The part of the name before the field.</param>
/// <param name="Option">What it sets in an intervention.</param>
/// <param name="ArmIndex">The one arm that it affects.</param>
/// <param name="Targets">The indexes of the interventions that it sets in that arm.</param>
internal sealed record ArmKey(string Owner, InterventionOption Option, int ArmIndex, IReadOnlyList<int> Targets)
    : SweptKey($"{Owner}.{Option.Key}", $"{Option.Label} ({Owner})", Option.Domain, Option.Key)
{
    public override int? Arm => ArmIndex;

    public static IEnumerable<ArmKey> AllOf(Arm arm, int armIndex)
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

            foreach (var kind in arm.Interventions.Count > 1 ? byKind : [])
            {
                yield return Key($"{arm.Name}.{Words.Of(kind.Key)}", field, [.. kind]);
            }
        }

        InterventionOption? OptionOf(int index, string field) => arm.Interventions[index].Rule.OptionOf(field);

        ArmKey Key(string owner, string field, List<int> targets) =>
            new(owner, OptionOf(targets[0], field)!, armIndex, targets);
    }

    public bool Sets(int arm, int intervention, string field) =>
        arm == ArmIndex && field == Field && Targets.Contains(intervention);

    public override Condition Apply(Condition condition, object value)
    {
        var interventions = condition.Interventions.Select(
            (each, index) => Targets.Contains(index) ? Option.With(each, value) : each
        );
        return condition with { Interventions = [.. interventions] };
    }
}
