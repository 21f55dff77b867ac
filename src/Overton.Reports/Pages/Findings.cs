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

    /// <summary>A row for each arm; or, for a small sweep without interventions, for each cell.</summary>
    public TextTable Table =>
        _grid.Arms > 1
            ? ScoreTable.Of(
                "arm",
                ScoreRow.WithBaseline(_arms[1..].ConvertAll(arm => ScoreRow.Of(arm.Name, arm.Verdict)))
            )
            : FindingTables.Outcomes(_store, _arms[0]);

    /// <summary>What the table's marks mean. Null without interventions.</summary>
    public string? TableKey =>
        _grid.Arms > 1 ? ScoreTable.KeyTo(_arms[1..].SelectMany(arm => arm.Verdict.Scorecard.Scores)) : null;

    /// <summary>Says how to compute what older runs lack; null if they lack nothing.</summary>
    public string? AbsentText
    {
        get
        {
            if (!_arms[1..].Exists(arm => arm.Verdict.IsUnchecked))
            {
                return null;
            }

            return "Some runs were stored by an earlier release, and lack the scorecard's measures, so verdicts could not be "
                + $"checked against them. In this folder, overton run {Manifest.FileName} --out . --remeasure computes them.";
        }
    }

    /// <summary>Each arm's costs. Null without levers.</summary>
    public TextTable? CostTable => UsesLevers ? FindingTables.Costs(_arms[1..]) : null;

    /// <summary>Names the arms that bought calm by silencing, replacing or hiding; null if none did.</summary>
    public string? CalmByExcess
    {
        get
        {
            List<string> sentences = [];
            foreach (var arm in _arms.Skip(1))
            {
                if (CostSentences.WhereAverted(arm.Costs) is { } price)
                {
                    sentences.Add($"“{arm.Name}” {price}.");
                }
            }

            return sentences.Count == 0 ? null : Say.Sentences([.. sentences, "Calm in such a run is no success."]);
        }
    }

    public bool UsesLevers => _arms.Exists(arm => arm.PullsLevers);

    /// <summary>How often each arm started and was lifted. Null without interventions.</summary>
    public TextTable? CourseTable => _grid.Arms > 1 ? FindingTables.Courses(_arms[1..]) : null;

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

    public static string Design(Grid grid)
    {
        var scenario = grid.Scenario;
        var size =
            $"{Say.Count(grid.Runs, "run")}: {Say.Count(grid.Cells, "cell")} x {Say.Count(grid.Arms, "arm")} "
            + $"x {Say.Count(scenario.Replicates, "replicate")}";
        size += scenario.SharedThreads > 1 ? $" in blocks of {scenario.SharedThreads}" : "";
        return scenario.Sweeps("duration") ? size : $"{size}, {Say.Setting(scenario.Model.Duration, scenario)} each";
    }

    /// <summary>The baseline, then each swept key, then the arms from the most helpful to the least.</summary>
    public IEnumerable<ListItem> Sentences()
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

        var ranked = _arms
            .Skip(1)
            .OrderBy(arm => arm.Verdict.Grade)
            .ThenBy(arm => arm.Verdict.Tone)
            .ThenBy(arm => arm.Verdict.Judged.Difference.Mean);
        foreach (var arm in ranked)
        {
            yield return new ArmSentences(arm).Item();
        }
    }

    /// <summary>Those of the sentences without which the tables would mislead, for the terminal.</summary>
    public IEnumerable<string> Cautions()
    {
        if (AbsentText is { } absent)
        {
            yield return absent;
        }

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
            yield return $"The {Say.Count(sample.Rows.Count, "point")} are a random draw too, so a pooled interval rests "
                + "on both the points and the replicates.";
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
