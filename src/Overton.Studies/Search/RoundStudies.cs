using Overton.Interventions;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Search;

/// <summary>The ordinary scenarios that a search is made of. They have no arm but the searched one.</summary>
internal static class RoundStudies
{
    /// <summary>Each round has a seed of its own, so that no candidate gains from fitting one set of draws.</summary>
    private const long SeedStep = 1_000_003;

    /// <summary>Leaves room for a finalist's number within the longest name that a scenario may have.</summary>
    private const int LongestName = 180;

    public static SearchRound OfRace(Scenario scenario, int number, IEnumerable<Contender> contenders, int replicates)
    {
        var study = WithCandidates(scenario, contenders) with
        {
            Seed = SeedAt(scenario, number + 1),
            Replicates = replicates,
        };
        return new SearchRound($"round-{number:00}", study);
    }

    public static SearchRound OfConfirmation(Scenario scenario, IEnumerable<Contender> finalists) =>
        new(SearchRound.Confirmation, WithCandidates(scenario, finalists));

    public static Scenario OfFinalist(Scenario scenario, int number, Contender finalist)
    {
        var study = Fresh(scenario);
        var arm = study.Arms[SearchRound.SearchedArm];
        var condition = scenario.Search!.Apply(new Condition(study.Model, arm.Interventions), finalist.Values);
        var name = scenario.Name.Length > LongestName ? "Search" : scenario.Name;
        return study with
        {
            Name = $"{name}: finalist {number}",
            Arms = [study.Arms[0], arm with { Interventions = condition.Interventions }],
        };
    }

    private static long SeedAt(Scenario scenario, int steps) => (scenario.Seed + (steps * SeedStep)) & long.MaxValue;

    /// <summary>With the seed and replicates of the confirmation.</summary>
    private static Scenario Fresh(Scenario scenario) =>
        scenario.WithOnlyArms(arm => arm == scenario.Arms[scenario.Search!.Arm]) with
        {
            Seed = SeedAt(scenario, 1),
            Replicates = scenario.Search!.FreshReplicates,
        };

    private static Scenario WithCandidates(Scenario scenario, IEnumerable<Contender> contenders)
    {
        var keys = scenario.Search!.Keys.Select(searched => searched.Key);
        var candidates = new Axis([.. keys], [.. contenders.Select(contender => contender.Values)], Together: true);
        var study = Fresh(scenario with { Axes = [.. scenario.Axes, candidates.OfOneTypeAKey()] });
        return study with { Series = null, Trajectories = null };
    }
}
