using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Judging;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>What one arm did to each group, pooled over cells. Swept files of people are kept apart.</summary>
internal sealed class GroupScores
{
    private readonly string _arm;
    private readonly PairedRuns _runs;
    private readonly IReadOnlyList<string> _groups;

    private GroupScores(RunStore store, int arm, PeopleFile? people, List<int> cells)
    {
        _arm = store.Scenario.Arms[arm].Name;
        _runs = store.PairsOf(cells, arm).Held();
        _groups = store.Scenario.Model.GroupNames;
        People = people;
        OfGroups = [.. _groups.Select((_, group) => ScoreTables.ScoresOfGroup(_runs, group, store.Scenario.JudgedBy))];
    }

    /// <summary>Null unless files of people are swept.</summary>
    public PeopleFile? People { get; }

    /// <summary>For each group, its scorecard and then its costs; nothing if it has no members.</summary>
    public IReadOnlyList<List<Score>> OfGroups { get; }

    public string Name => NameOf(_arm);

    /// <summary>A study without arms sets the baseline against itself, which gives its levels.</summary>
    public static List<GroupScores> AllOf(RunStore store)
    {
        var grid = store.Grid;
        var column = grid.Keys.ToList().FindIndex(key => key is PeopleKey);
        List<PeopleFile?> files = column < 0 ? [null] : [.. grid.Scenario.PeopleFiles];
        var arms = grid.Arms == 1 ? [0] : Enumerable.Range(1, grid.Arms - 1).ToArray();
        List<GroupScores> all = [];
        foreach (var file in grid.Scenario.Model.GroupNames.Count == 0 ? [] : files)
        {
            foreach (var arm in arms)
            {
                var cells = grid.DistinctCells(arm).FindAll(cell => file is null || Has(cell, file));
                all.Add(new GroupScores(store, arm, file, cells));
            }
        }

        return all;

        bool Has(int cell, PeopleFile file) =>
            grid.Scenario.Identify(grid.ValuesOf(cell)[column]) == grid.Scenario.Identify(file);
    }

    /// <summary>A sentence for each arm that clearly does harm to some groups, and not the same harm to all.</summary>
    public static List<string> ForWhom(List<GroupScores> all) =>
        [.. all.Select(scores => scores.ForWhom()).OfType<string>()];

    public string NameOf(string arm) => People is null ? arm : $"{arm}, {People}";

    private string? ForWhom()
    {
        var measured = Enumerable.Range(0, _groups.Count).Where(IsMeasured).ToList();
        var harms = measured.ToLookup(group => Say.List(WorseIn(group, measured.Count)), group => _groups[group]);
        var spared = measured.Where(IsSpared).Select(group => _groups[group]).ToList();
        var harmed = harms.Where(harm => harm.Key.Length > 0).ToList();
        if (harmed.Count == 0 || (harmed.Count == 1 && spared.Count == 0))
        {
            return null;
        }

        var clauses = harmed.Select(harm => $"for {Quoted(harm, "and")} in {harm.Key}");
        var people = People is null ? "" : $"With {People}, ";
        var others = spared.Count > 0 ? $"; it is not clearly worse for {Quoted(spared, "or")}" : "";
        return $"{people}“{_arm}” is clearly worse than the baseline {string.Join(", and ", clauses)}{others}.";

        // Said only of a group that has no measure marked as worse, even taken alone.
        bool IsSpared(int group) => !OfGroups[group].Exists(score => score is { Sign: > 0, Quantity.IsCost: false });

        bool IsMeasured(int group) => OfGroups[group].Exists(score => score.Difference.Pairs > 0);

        static string Quoted(IEnumerable<string> names, string joint) =>
            Say.List([.. names.Select(name => $"“{name}”")], joint);
    }

    /// <summary>Corrected for every measure of every group, since the sentence picks among them all.</summary>
    private List<string> WorseIn(int group, int groups)
    {
        var scores = OfGroups[group].FindAll(score => !score.Quantity.IsCost);
        var suspects = scores.FindAll(score => score is { Sign: > 0, IsByDefinition: false });
        if (suspects.Count == 0)
        {
            return [];
        }

        // A group has no untouched results to show whether a moved window or a planted voice changed the count.
        var isRedefined = _runs.Pairs.Any(pair => pair.Run?.UntouchedTopics.Count > 0);
        var quantities = suspects.Select(score => score.Quantity).Where(each => !isRedefined || IsUntouched(each));
        var corrected = _runs.AmongGroup(group).Differences(quantities, comparisons: scores.Count * groups);
        return
        [
            .. corrected
                .Where(each => new Score(each).CorrectedSign > 0)
                .Select(each => VerdictWords.NameOf(each.Quantity)),
        ];

        static bool IsUntouched(Quantity quantity) => !quantity.IsOutcome && Quantity.Scorecard.Contains(quantity);
    }
}
