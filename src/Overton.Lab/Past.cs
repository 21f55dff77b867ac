using Overton.Interventions;
using Overton.Studies;

namespace Overton.Lab;

/// <summary>Tells whether two scenarios are the same run up to some moment.</summary>
internal static class Past
{
    public static bool IsSame(Scenario one, Scenario other, long time) =>
        one.Model == other.Model
        && one.Seed == other.Seed
        && PeriodsBefore(one, time).SequenceEqual(PeriodsBefore(other, time));

    /// <summary>In the order in which they apply, cut off at the moment, and without what only says when.</summary>
    private static IEnumerable<Period> PeriodsBefore(Scenario scenario, long time)
    {
        var condition = new Condition(scenario.Model, scenario.Arms[^1].Interventions);
        var begun = Period.Of(condition, onset: null).Where(period => period.Start < time);
        foreach (var period in begun.OrderBy(period => period.Start))
        {
            var intervention = SpeltOut(period.Intervention!, scenario);
            var untimed = intervention with
            {
                At = null,
                Until = null,
                Repeats = 1,

                // A ramp's length sets its pace.
                Lasts = intervention.Ramps ? intervention.Lasts : null,
            };
            yield return new Period(untimed, period.Start, Math.Min(period.End, time));
        }
    }

    /// <summary>Gives every option its value, and times in posts, so that all ways to write one thing are equal.</summary>
    private static Intervention SpeltOut(Intervention intervention, Scenario scenario)
    {
        foreach (var option in intervention.Rule.Options)
        {
            if (option.Get(intervention) is { } value)
            {
                intervention = option.With(intervention, scenario.Canonical(value));
            }
        }

        return intervention;
    }
}
