using Overton.Interventions;
using Overton.Settings;
using Overton.Studies.Statistics;

namespace Overton.Studies.Scenarios;

/// <summary>
/// Numbers a scenario's cells and runs. The first axis changes slowest. Indexes count from 0, and tables from 1.
/// </summary>
internal sealed class Grid
{
    private readonly int[] _strides;

    public Grid(Scenario scenario)
    {
        Scenario = scenario;
        Keys = [.. scenario.SweptKeys];
        _strides = new int[scenario.Axes.Count];
        for (var axis = _strides.Length - 1; axis >= 0; axis--)
        {
            _strides[axis] = Cells;
            Cells *= scenario.Axes[axis].Rows.Count;
        }
    }

    public Scenario Scenario { get; }

    public IReadOnlyList<SweptKey> Keys { get; }

    public int Cells { get; } = 1;

    public int Arms => Scenario.Arms.Count;

    public long Runs => (long)Cells * Arms * Scenario.Replicates;

    public IEnumerable<int> AllCells => Enumerable.Range(0, Cells);

    public int MostTopics => (int)Scenario.ValuesOf("topics").Cast<double>().Max();

    /// <summary>Whether an arm has a lever, or a policy, which might pull one.</summary>
    public bool MayPullLevers => Scenario.Arms.Any(arm => arm.Policy is not null || arm.HasLever);

    public bool LiftsInterventions =>
        Scenario.Arms.Any(arm => arm.Interventions.Any(each => each.CanBeLifted))
        || Keys.Any(key => key.Field is "lasts" or "until" or "lift_below");

    public int RowOf(int cell, int axis) => cell / _strides[axis] % Scenario.Axes[axis].Rows.Count;

    /// <summary>The cell that differs from this one in one axis only.</summary>
    public int WithRow(int cell, int axis, int row) => cell + ((row - RowOf(cell, axis)) * _strides[axis]);

    /// <summary>The value of each of <see cref="Keys"/>.</summary>
    public object[] ValuesOf(int cell) => [.. Scenario.Axes.SelectMany((axis, index) => axis.Rows[RowOf(cell, index)])];

    /// <summary>The same, as tables give them: times in posts.</summary>
    public object[] PlainValuesOf(int cell)
    {
        var values = ValuesOf(cell);
        var agents = Scenario.VariesAgents ? ConditionOf(cell, 0).Model.Agents : Scenario.Model.Agents;
        return [.. Keys.Zip(values, (key, value) => PlainValue(key, value, agents))];
    }

    public Condition ConditionOf(int cell, int arm)
    {
        var condition = new Condition(Scenario.Model, Scenario.Arms[arm].Interventions, Scenario.Arms[arm].Policy);
        foreach (var (key, value) in Keys.Zip(ValuesOf(cell)))
        {
            if (key.Affects(arm))
            {
                condition = key.Apply(condition, value);
            }
        }

        return condition;
    }

    /// <summary>The cells in which every axis without such a key is at its first row.</summary>
    public IEnumerable<int> CellsVarying(Func<SweptKey, bool> varies)
    {
        IEnumerable<int> cells = [0];
        foreach (var (index, axis) in Scenario.Axes.Index().Where(entry => entry.Item.Keys.Any(varies)))
        {
            cells = cells.SelectMany(cell =>
                Enumerable.Range(0, axis.Rows.Count).Select(row => WithRow(cell, index, row))
            );
        }

        return cells;
    }

    /// <summary>One cell for each of an arm's different settings, so that a run that cells share counts once.</summary>
    public List<int> DistinctCells(int arm)
    {
        List<int> cells = [0];
        foreach (var (index, axis) in Scenario.Axes.Index())
        {
            var rows = DistinctRows(axis, arm);
            cells = [.. cells.SelectMany(cell => rows.Select(row => WithRow(cell, index, row)))];
        }

        return cells;
    }

    public Units UnitsOver(IReadOnlyList<int> cells)
    {
        var sampled = Scenario.Axes.ToList().FindIndex(axis => axis.IsSampled);
        return sampled < 0 || cells.Count < 2
            ? Scenario.Units
            : Scenario.Units with
            {
                Points = [.. cells.Select(cell => RowOf(cell, sampled))],
            };
    }

    public long RunNumber(int cell, int arm, int replicate) =>
        ((((long)cell * Arms) + arm) * Scenario.Replicates) + replicate;

    public RunPlace Locate(long runNumber)
    {
        var (cellArm, earlierReplicates) = Math.DivRem(runNumber - 1, Scenario.Replicates);
        return new RunPlace((int)(cellArm / Arms), (int)(cellArm % Arms), (int)earlierReplicates + 1);
    }

    private List<int> DistinctRows(Axis axis, int arm)
    {
        var rows = Enumerable.Range(0, axis.Rows.Count);
        if (axis.Keys.All(key => key.Affects(arm)))
        {
            return [.. rows];
        }

        string SettingsOf(int row)
        {
            var values = axis.Rows[row].Where((_, column) => axis.Keys[column].Affects(arm));
            return string.Join('\n', values.Select(Scenario.Identify));
        }

        return [.. rows.DistinctBy(SettingsOf)];
    }

    private static object PlainValue(SweptKey key, object value, int agents) =>
        value switch
        {
            // A network's file outranks the swept value.
            double when key.Name == "agents" => (long)agents,
            double number when key.Domain is NumberDomain { Whole: true } => (long)number,
            double number => number,
            ModelTime time => time.ToPosts(agents),
            _ => Domain.Format(value),
        };
}
