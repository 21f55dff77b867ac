using Overton.Interventions;

namespace Overton.Studies.Scenarios;

/// <summary>The [search] table: which values of an arm's keys keep the limits, and do best within them.</summary>
internal sealed record SearchQuestion : Question
{
    /// <summary>Enough for a scan, two generations and a last heat, with two replicates of 16 lanes each.</summary>
    public const int LeastRunsToSearchInACell = 160;

    public required IReadOnlyList<SearchedKey> Keys { get; init; }

    /// <summary>One or two.</summary>
    public required IReadOnlyList<SearchGoal> Objectives { get; init; }

    public required IReadOnlyList<SearchGoal> Limits { get; init; }

    public required Judge Judge { get; init; }

    /// <summary>The most runs to compute, baselines and the confirmation included.</summary>
    public required int Budget { get; init; }

    /// <summary>The most candidates to confirm.</summary>
    public required int Finalists { get; init; }

    public required int FreshReplicates { get; init; }

    /// <summary>The objectives, then the limits. Estimates are listed in this order.</summary>
    public IReadOnlyList<SearchGoal> Goals => [.. Objectives, .. Limits];

    /// <summary>The index of the searched arm.</summary>
    public int Arm => Keys[0].Key.ArmIndex;

    public long RunsToConfirmInACell => (Finalists + 1L) * FreshReplicates;

    /// <summary>The searched arm's condition with a candidate's values, one for each key.</summary>
    public Condition Apply(Condition condition, IReadOnlyList<object> values)
    {
        foreach (var (searched, value) in Keys.Zip(values))
        {
            condition = searched.Key.Apply(condition, value);
        }

        return condition;
    }

    /// <summary>The scenario with this question. A searched key that the arm lacks gets its middle value.</summary>
    public Scenario AskedOf(Scenario scenario)
    {
        var arms = scenario.Arms.ToArray();
        var interventions = arms[Arm].Interventions.ToArray();
        foreach (var searched in Keys)
        {
            var option = searched.Key.Option;
            foreach (var target in searched.Key.Targets.Where(index => option.Get(interventions[index]) is null))
            {
                interventions[target] = option.With(interventions[target], searched.ValueAt(0.5));
            }
        }

        arms[Arm] = arms[Arm] with { Interventions = interventions };
        return scenario.Asking(this) with { Arms = arms };
    }
}
