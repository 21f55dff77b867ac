using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>The stored runs of two arms, paired by cell and replicate.</summary>
internal sealed class ArmPairs
{
    private readonly RunStore _store;
    private readonly int? _group;

    /// <exception cref="InputException">A name is no arm's or group's, or both name the same arm.</exception>
    public ArmPairs(RunStore store, string arm, string subtractedArm, string? group = null)
    {
        _store = store;
        Arm = FindArm(arm);
        Subtracted = FindArm(subtractedArm);
        if (Arm == Subtracted)
        {
            throw new InputException(
                $"{Problems.Show(arm)}: named twice, and an arm cannot differ from itself; {ListArms()}"
            );
        }

        _group = group is null ? null : FindGroup(group);
        var design = store.Design;
        Cells =
        [
            .. Grid.AllCells.DistinctBy(cell => new Conditions(
                design.ConditionOf(cell, Arm),
                design.ConditionOf(cell, Subtracted)
            )),
        ];
    }

    public Grid Grid => _store.Grid;

    public int Arm { get; }

    public int Subtracted { get; }

    public string ArmName => Grid.Scenario.Arms[Arm].Name;

    public string SubtractedName => Grid.Scenario.Arms[Subtracted].Name;

    /// <summary>The group among whose members the arms are compared; null for everyone.</summary>
    public string? GroupName => _group is { } group ? GroupNames[group] : null;

    public IReadOnlyList<string> GroupNames => Grid.Scenario.Model.GroupNames;

    /// <summary>Cells that differ only in a third arm's keys hold the same pairs; this has the first of them.</summary>
    public IReadOnlyList<int> Cells { get; }

    /// <summary>How many pairs the finished study has.</summary>
    public long Planned => (long)Cells.Count * Grid.Scenario.Replicates;

    /// <summary>With the subtracted arm in the baseline's place.</summary>
    public PairedRuns OfEveryone => _store.PairsOf(Cells, Arm, against: Subtracted);

    /// <summary>The same among the group's members, if one was chosen.</summary>
    public PairedRuns Runs => _group is { } group ? OfEveryone.AmongGroup(group) : OfEveryone;

    public bool Matters(SweptKey key) => key.Affects(Arm) || key.Affects(Subtracted);

    private int FindArm(string name)
    {
        List<string> names = [.. Grid.Scenario.Arms.Select(arm => arm.Name)];
        var index = names.FindIndex(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
        {
            throw new InputException(
                $"{Problems.Show(name)}: unknown arm; {Problems.Suggest(name, names)}{ListArms()}"
            );
        }

        return index;
    }

    private int FindGroup(string name)
    {
        List<string> names = [.. GroupNames];
        var index = names.FindIndex(each => Subgroup.SameName.Equals(each, name));
        if (index < 0)
        {
            var allowed = names.Count == 0 ? "this study has no groups" : $"allowed: {string.Join(", ", names)}";
            throw new InputException($"{Problems.Show(name)}: unknown group; {Problems.Suggest(name, names)}{allowed}");
        }

        return index;
    }

    private string ListArms()
    {
        var names = string.Join(", ", Grid.Scenario.Arms.Select(arm => arm.Name));
        return Grid.Arms == 1 ? $"this study has only {names}, so there is nothing to compare" : $"allowed: {names}";
    }

    private readonly record struct Conditions(int OfArm, int OfSubtracted);
}
