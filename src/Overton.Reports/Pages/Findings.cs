using Overton.Networks;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>What a study found, as short tables and in plain sentences.</summary>
internal sealed class Findings
{
    private readonly RunStore _store;
    private readonly Grid _grid;
    private readonly List<ArmRuns> _arms;

    public Findings(RunStore store)
    {
        _store = store;
        _grid = store.Grid;
        _arms = [.. Enumerable.Range(0, _grid.Arms).Select(arm => new ArmRuns(store, arm))];
        Arms = [.. _arms.Select(arm => arm.Pool)];
        Missing = MissingRuns.Find(store.Design, store.Done);
    }

    /// <summary>Each arm over all cells, with its latent extremism as the measure.</summary>
    public IReadOnlyList<Pool> Arms { get; }

    public MissingRuns Missing { get; }

    public List<GroupScores> Groups => field ??= GroupScores.AllOf(_store);

    public string? MissingText
    {
        get
        {
            if (Missing.Count == 0)
            {
                return null;
            }

            var rest = Missing.Count < _grid.Runs ? "The results cover the others." : "There are no results yet.";
            return $"{Say.OutOf(Missing.Count, _grid.Runs)} runs are missing (run {Missing.Numbers}). {rest}";
        }
    }

    public StudyAnswer Answer => new(_store.Scenario, _arms);

    /// <summary>All but the baseline, in the scenario's order.</summary>
    public IReadOnlyList<ArmRuns> Tried => _arms[1..];

    /// <summary>The scorecard; or, without interventions, how runs ended in each cell of a small sweep.</summary>
    public TextTable Table
    {
        get
        {
            var rows = Tried.Select(arm => ScoreRow.Of(arm.Name, arm.Verdict) with { Anchor = AnchorOf(arm) }).ToList();
            return rows.Count == 0
                ? FindingTables.Outcomes(_store, _arms[0])
                : ScoreTable.Of("intervention", ScoreRow.WithBaseline(rows), _store.Scenario);
        }
    }

    /// <summary>What the table's marks and words mean.</summary>
    public string TableKey
    {
        get
        {
            if (Tried.Count == 0)
            {
                return "Constrained: split into two tight groups, without running away. Consensus: neither.";
            }

            var pooling = _grid.Cells > 1 ? "Each row pools the settings that were swept." : null;
            return Say.Sentences(ScoreTable.KeyTo([.. Tried.Select(arm => arm.Verdict)]), pooling);
        }
    }

    /// <summary>Says how to compute what older runs lack; null if they lack nothing.</summary>
    public string? AbsentText
    {
        get
        {
            if (!_arms[1..].Exists(arm => arm.Verdict.IsUnchecked))
            {
                return null;
            }

            var how = _store.Scenario.Arms.Any(arm => arm.Policy is not null)
                ? "In the program that holds the policy, Study.RemeasureAsync"
                : $"In this folder, overton run {Manifest.FileName} --out . --remeasure";
            return "Some runs were stored by an earlier release, and lack the scorecard's measures, so verdicts could "
                + $"not be checked against them. {how} computes them.";
        }
    }

    /// <summary>Each arm's costs. Null without levers.</summary>
    public TextTable? CostTable => UsesLevers ? FindingTables.Costs(_arms[1..]) : null;

    public bool UsesLevers => _arms.Exists(arm => arm.PullsLevers);

    public bool UsesExtensions =>
        Networks(_store.Scenario).Any()
        || GroupSection.Definition(_store.Scenario) is not null
        || _grid.Keys.Any(key => key is ArmKey { Option.IsFromPaper: false })
        || _store.Scenario.Arms.Any(arm => arm.Policy is not null || arm.Interventions.Any(each => !each.IsFromPaper));

    public static IEnumerable<string> Networks(Scenario scenario)
    {
        var sweepsOptions = scenario.SweptKeys.Any(key => key is NetworkKey);
        foreach (var network in scenario.ValuesOf("network").Distinct())
        {
            if (network is FileNetwork file)
            {
                yield return $"Network {file}: {file.Contents.Summary}";
            }
            else if (!network.Equals(Network.None))
            {
                var name = sweepsOptions ? Words.Of(((GeneratedNetwork)network).Generator) : network;
                var unit = scenario.SharedThreads > 1 ? "block of replicates" : "replicate";
                yield return $"Network {name}: drawn afresh for each {unit}.";
            }
        }

        foreach (var people in scenario.PeopleFiles)
        {
            yield return $"People {people}: {people.Summary}";
        }
    }

    public static string AnchorOf(ArmRuns arm) => $"arm-{arm.Index}";

    public static string Design(Grid grid)
    {
        var scenario = grid.Scenario;
        var size =
            $"{Say.Count(grid.Runs, "run")}: {Say.Count(grid.Cells, "cell")} x {Say.Count(grid.Arms, "arm")} "
            + $"x {Say.Count(scenario.Replicates, "replicate")}";
        size += scenario.SharedThreads > 1 ? $" in blocks of {scenario.SharedThreads}" : "";
        return scenario.Sweeps("duration") ? size : $"{size}, {Say.Setting(scenario.Model.Duration, scenario)} each";
    }

    /// <summary>The baseline, and then each swept key.</summary>
    public IEnumerable<ListItem> Background()
    {
        yield return OutcomeSentences.OfBaseline(_arms[0]);
        foreach (var (index, axis) in _store.Scenario.Axes.Index())
        {
            foreach (var arm in axis.Keys.Select(key => key.Arm ?? 0).Distinct())
            {
                if (AxisSentences.Of(_store, index, _arms[arm]) is { } sentence)
                {
                    yield return sentence;
                }
            }
        }
    }

    /// <summary>Those of the sentences without which the answer and its table would mislead.</summary>
    public IEnumerable<string> Cautions()
    {
        if (_grid.Arms == 1 && OutcomeSentences.Outliers(_arms[0]) is { } outliers)
        {
            yield return outliers;
        }

        foreach (var arm in _arms.Skip(1))
        {
            if (new ArmSentences(arm).Cautions() is { Length: > 0 } cautions)
            {
                yield return $"“{arm.Name}”: {cautions}";
            }
        }

        foreach (var sentence in Tried.Count == 0 ? [] : GroupScores.ForWhom(Groups))
        {
            yield return sentence;
        }
    }

    /// <summary>Why pooled counts can be smaller, and pooled intervals wider, than the design suggests.</summary>
    public IEnumerable<string> PoolingNotes()
    {
        var sharing = _arms.FindAll(arm => arm.Cells.Count < _grid.Cells);
        if (sharing.Count > 0)
        {
            var names = Say.List([.. sharing.Select(arm => $"“{arm.Name}”")]);
            yield return $"Cells that differ only in another arm's keys share their runs of {names}. "
                + "Each such run counts once here, and once for each cell in summary.csv.";
        }

        if (BlockSentences.Units(_store.Scenario, isFinished: Missing.Count == 0) is { } blocks)
        {
            yield return blocks;
        }
        else if (_store.Scenario.Axes.FirstOrDefault(axis => axis.IsSampled) is { } sample)
        {
            yield return $"The {Say.Count(sample.Rows.Count, "point")} are a random draw too, so a pooled "
                + "interval rests on both the points and the replicates.";
        }
        else if (_arms.Exists(arm => arm.Cells.Count > 1))
        {
            var replicates = _store.Scenario.Replicates;
            var limit = Missing.Count > 0 ? "at most " : "";
            yield return "Cells share their random draws, so a pooled interval rests on "
                + $"{limit}{Say.Count(replicates, "independent replicate")}, however many runs it covers. "
                + $"A pooled 0% or 100% is therefore no surer than that of {Say.Count(replicates, "run")}.";
        }
    }
}
