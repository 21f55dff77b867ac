using System.Globalization;
using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>A model with what the platform does to it. With a seed and a replicate, this fixes a run.</summary>
internal sealed record Condition(ModelSettings Model, IReadOnlyList<Intervention> Interventions, Policy? Policy = null)
{
    private const long Megabyte = 1 << 20;

    /// <summary>The most memory that the narrowest batch may take.</summary>
    private const long MaxStateBytes = 1024 * Megabyte;

    public static IEnumerable<Violation> Violations(ModelSettings model)
    {
        var outOfRange = Parameters.All.Select(setting => setting.Check(model)).OfType<Violation>().ToList();
        outOfRange.AddRange(Subgroup.Violations(model.Groups));
        return outOfRange.Count > 0 ? outOfRange : SizeViolations(model);
    }

    /// <summary>The limits that depend on several keys, each of them in range.</summary>
    public static IEnumerable<Violation> SizeViolations(ModelSettings model)
    {
        foreach (var problem in model.Network?.Problems(model.Agents) ?? ["null is not a network; use Network.None"])
        {
            yield return new("network", problem);
        }

        if (model.Roster is { } roster && roster.People.Count != model.Agents)
        {
            yield return new(
                "people",
                $"the file has {roster.People.Count} people, but agents is {model.Agents}; "
                    + "without a network file, it needs a row that is not blank for each person"
            );
        }

        if (model.Roster?.RoomProblem(model.Groups) is { } tooFew)
        {
            yield return new("people", tooFew);
        }

        foreach (var setting in Parameters.All.Where(setting => setting.Domain is TimeDomain))
        {
            if (((ModelTime)setting.Get(model)!).LengthProblem(model.Agents) is { } problem)
            {
                yield return new(setting.Key, problem);
            }
        }

        var bytes = Shape.Of(model).StateBytes(width: 1);
        if (bytes > MaxStateBytes)
        {
            var message = string.Create(
                CultureInfo.InvariantCulture,
                $"{model.Agents} people with these topics, identities and memories take "
                    + $"{bytes / Megabyte} MB a thread; allowed: up to {MaxStateBytes / Megabyte} MB"
            );
            yield return new("agents", message);
        }
    }

    public void Validate()
    {
        Violation.ThrowIfAny(Violations(Model));
        Violation.ThrowIfAny(Interventions.SelectMany(intervention => intervention.Violations(Model)));
        if (Policy is not null && (Interventions.Count > 0 || Policy.Interval.LengthProblem(Model.Agents) is not null))
        {
            throw new ArgumentException(
                "A policy needs an interval of at least one post, and cannot be combined with interventions."
            );
        }
    }
}
