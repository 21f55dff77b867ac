using Overton.Interventions;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Layout;

/// <summary>
/// The distinct conditions of a grid. Cells that differ only in another arm's keys share a condition, which is run
/// once. A condition's id comes from its arm and swept values, so it stays the same when the sweep grows.
/// </summary>
internal sealed class Design
{
    /// <summary>The most panels that a report spends on example runs before it settles for one cell.</summary>
    private const int MostExamples = 6;

    private readonly bool _variesAgents;
    private readonly int[] _conditionOfCellArm;
    private readonly List<FirstUse> _conditions = [];
    private readonly Dictionary<ulong, int> _conditionOfId = [];

    public Design(Scenario scenario)
    {
        Grid = new Grid(scenario);
        _variesAgents = scenario.VariesAgents;
        _conditionOfCellArm = new int[Grid.Cells * Grid.Arms];
        var keysByName = Enumerable
            .Range(0, Grid.Keys.Count)
            .OrderBy(key => Grid.Keys[key].Name.ToLowerInvariant(), StringComparer.Ordinal)
            .ToArray();
        foreach (var cell in Grid.AllCells)
        {
            var values = Array.ConvertAll(Grid.ValuesOf(cell), scenario.Identify);
            for (var arm = 0; arm < Grid.Arms; arm++)
            {
                var id = IdOf(arm, keysByName, values);
                if (_conditionOfId.TryAdd(id, Count))
                {
                    _conditions.Add(new FirstUse(cell, arm, id));
                }

                _conditionOfCellArm[(cell * Grid.Arms) + arm] = _conditionOfId[id];
            }
        }

        ExampleCells = Grid.Cells * Grid.Arms <= MostExamples ? [.. Grid.AllCells] : [0];
    }

    public Grid Grid { get; }

    public Scenario Scenario => Grid.Scenario;

    public int Count => _conditions.Count;

    /// <summary>The number of runs that have to be computed.</summary>
    public long DistinctRuns => (long)Count * Scenario.Replicates;

    /// <summary>The cells whose first replicate the report draws over time.</summary>
    public IReadOnlyList<int> ExampleCells { get; }

    public Condition this[int condition] => Grid.ConditionOf(_conditions[condition].Cell, ArmOf(condition));

    public int ConditionOf(int cell, int arm) => _conditionOfCellArm[(cell * Grid.Arms) + arm];

    public ulong IdOf(int condition) => _conditions[condition].Id;

    /// <summary>The condition that has the same model and no intervention.</summary>
    public int BaselineOf(int condition) => ConditionOf(_conditions[condition].Cell, 0);

    public int ArmOf(int condition) => _conditions[condition].Arm;

    /// <summary>Whether the run's trajectory is kept, on request or as an example for the report.</summary>
    public bool IsRecorded(int condition, int replicate) =>
        Scenario.Trajectories is not null || (replicate == 1 && _conditions[condition].Cell < ExampleCells.Count);

    /// <summary>The posts between the samples of a condition's series; null if the scenario asks for none.</summary>
    public double? SeriesIntervalOf(int condition)
    {
        if (Scenario.Series is null)
        {
            return null;
        }

        var agents = _variesAgents ? this[condition].Model.Agents : Scenario.Model.Agents;
        return (double)Math.Max(1, Scenario.SeriesInterval(agents)!.Value.ExactPosts(agents));
    }

    /// <summary>A run's place among <see cref="DistinctRuns"/>.</summary>
    public long SlotOf(int condition, int replicate) => ((long)condition * Scenario.Replicates) + replicate - 1;

    public long SlotOf(RunPlace place) => SlotOf(ConditionOf(place.Cell, place.Arm), place.Replicate);

    /// <summary>Null for a stored run that is not part of this design.</summary>
    public long? SlotOf(ulong conditionId, int replicate)
    {
        var hasReplicate = replicate >= 1 && replicate <= Scenario.Replicates;
        return hasReplicate && _conditionOfId.TryGetValue(conditionId, out var condition)
            ? SlotOf(condition, replicate)
            : null;
    }

    /// <summary>Journals hold this, so it can never change.</summary>
    private ulong IdOf(int arm, int[] keysByName, string[] values)
    {
        List<string> lines = [Scenario.Arms[arm].Name.ToLowerInvariant()];
        foreach (var key in keysByName.Where(key => Grid.Keys[key].Affects(arm)))
        {
            lines.Add($"{Grid.Keys[key].Name.ToLowerInvariant()}={values[key]}");
        }

        return Digest.OfLines(lines);
    }

    /// <summary>The first cell and arm that have a condition.</summary>
    private readonly record struct FirstUse(int Cell, int Arm, ulong Id);
}
