using Overton.Networks;
using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Pages;

/// <summary>What a study found, as a short table and in plain sentences.</summary>
internal sealed class Findings(RunStore store)
{
    private const int MostCellRows = 40;
    private const int MostValuesCompared = 200;
    private const int MostCasesCompared = 20;

    /// <summary>The shares of pairs from which an arm is said to help partly, and fully.</summary>
    private const double Partly = 0.2;
    private const double Fully = 0.8;

    private readonly Grid _grid = store.Grid;

    /// <summary>Each arm over all cells, with its latent extremism as the measure.</summary>
    public IReadOnlyList<Pool> Arms { get; } =
    [.. Enumerable.Range(0, store.Grid.Arms).Select(arm => store.PoolOf(store.Grid.AllCells, arm, SweepCharts.Latent))];

    public MissingRuns Missing { get; } = MissingRuns.Find(store.Design, store.Done);

    public string? MissingText =>
        Missing.Count == 0
            ? null
            : $"{Say.OutOf(Missing.Count, _grid.Runs)} runs are missing (run {Missing.Numbers}). "
                + "The results cover the others.";

    /// <summary>A row for each arm; or, for a small sweep without interventions, for each cell.</summary>
    public TextTable Table
    {
        get
        {
            if (_grid.Arms > 1)
            {
                return ArmTable;
            }

            if (_grid.Cells is > 1 and <= MostCellRows)
            {
                var cells = _grid.AllCells.Select(cell => new NamedPool(
                    Say.Cell(_grid, cell),
                    store.PoolOf([cell], 0)
                ));
                return OutcomeTable("cell", cells);
            }

            var name = _grid.Cells > 1 ? $"baseline, {Say.Count(_grid.Cells, "cell")} pooled" : Arm.Baseline;
            return OutcomeTable("arm", [new NamedPool(name, Arms[0])]);
        }
    }

    private TextTable ArmTable =>
        new(
            [
                "arm",
                "runaway (95% CI)",
                "prevented",
                "reversed",
                "backfired",
                .. _grid.LiftsInterventions ? ["relapsed"] : Array.Empty<string>(),
                "effect",
            ],
            [
                .. Arms.Select(
                    IReadOnlyList<object> (pool, arm) =>
                        [
                            store.Scenario.Arms[arm].Name,
                            Say.Percent(pool.Runaway),
                            Say.OutOf(pool[Counter.Prevented], pool[Counter.Preventable]),
                            Say.OutOf(pool[Counter.Reversed], pool[Counter.Reversible]),
                            Say.OutOf(pool[Counter.Backfired], pool[Counter.Calm]),
                            .. _grid.LiftsInterventions
                                ? [Say.OutOf(pool[Counter.Relapsed], pool[Counter.CalmWhenLifted])]
                                : Array.Empty<object>(),
                            arm == 0 ? "" : Verdict(pool),
                        ]
                ),
            ]
        );

    public bool UsesExtensions =>
        Networks(store.Scenario).Any()
        || _grid.Keys.Any(key => key.Option is { IsFromPaper: false })
        || store.Scenario.Arms.SelectMany(arm => arm.Interventions).Any(each => !each.IsFromPaper);

    public static IEnumerable<string> Networks(Scenario scenario)
    {
        var sweepsOptions = scenario.SweptKeys.Any(key => key.OfNetwork);
        foreach (var network in scenario.ValuesOf("network").Distinct())
        {
            if (network is FileNetwork file)
            {
                yield return $"Network {file}: {file.Contents.Summary}";
            }
            else if (!network.Equals(Network.None))
            {
                var name = sweepsOptions ? Words.Of(((GeneratedNetwork)network).Generator) : network;
                yield return $"Network {name}: drawn afresh for each replicate.";
            }
        }
    }

    public static string Design(Grid grid)
    {
        var scenario = grid.Scenario;
        var size =
            $"{Say.Count(grid.Runs, "run")}: {Say.Count(grid.Cells, "cell")} x {Say.Count(grid.Arms, "arm")} "
            + $"x {Say.Count(scenario.Replicates, "replicate")}";
        return scenario.Sweeps("duration") ? size : $"{size}, {Say.Setting(scenario.Model.Duration, scenario)} each";
    }

    /// <summary>
    /// Only an interval that leaves out 0 earns a verdict. "Partly" means in 20% to 80% of the pairs where it could.
    /// </summary>
    public static Tag Verdict(Pool pool)
    {
        if (pool.Difference is not { } difference || difference.Contains(0))
        {
            var changed = pool[Counter.Prevented] + pool[Counter.Reversed] + pool[Counter.Backfired];
            return new Tag(pool[Counter.Pairs] > 0 && changed == 0 ? "none seen" : "unclear", "");
        }

        if (difference.Low > 0)
        {
            return new Tag("backfires", "bad");
        }

        Help[] ways = [new("prevents", pool.Prevention?.Value), new("reverses", pool.Reversal?.Value)];
        var helps = ways.Where(help => help.Share >= Partly).ToList();
        if (helps.Count == 0)
        {
            return new Tag("helps a little", "mixed");
        }

        var verbs = helps.Select(help => help.Share >= Fully ? help.Verb : $"partly {help.Verb}");
        return new Tag(string.Join(", ", verbs), helps.Exists(help => help.Share >= Fully) ? "good" : "mixed");
    }

    public IEnumerable<ListItem> Sentences()
    {
        var baseline = Arms[0];
        if (baseline[Counter.Runs] == 0)
        {
            yield return new ListItem("No baseline run has finished yet.", "");
            yield break;
        }

        var pooled =
            _grid.Cells > 1
                ? $" This and the figures for each arm are averages over all {Say.Count(_grid.Cells, "cell")}."
                : "";
        yield return new ListItem(
            $"Without intervention, {Say.Percent(baseline.Runaway)} of {Say.Count(baseline[Counter.Runs], "run")} "
                + "ended in runaway polarization.",
            $"{Say.Percent(baseline.Share(Outcome.Constrained))} ended in two camps inside the window, "
                + $"and {Say.Percent(baseline.Share(Outcome.Consensus))} in consensus.{pooled}"
        );

        foreach (var (index, axis) in store.Scenario.Axes.Index())
        {
            foreach (var arm in axis.Keys.Select(key => key.Arm ?? 0).Distinct())
            {
                if (AlongAxis(index, arm) is { } sentence)
                {
                    yield return sentence;
                }
            }
        }

        var paired = Enumerable.Range(1, Arms.Count - 1).Where(arm => Arms[arm][Counter.Pairs] > 0);
        foreach (var arm in paired.OrderBy(arm => Arms[arm].Difference?.Value))
        {
            yield return new ListItem($"“{store.Scenario.Arms[arm].Name}” {Headline(Arms[arm])}.", Details(Arms[arm]));
        }
    }

    private static string Headline(Pool pool) =>
        pool.Difference switch
        {
            { Low: > 0 } => "made runaway polarization more likely",
            { High: < 0 } => "made runaway polarization less likely",
            _ when pool.Relapse is { Low: > 0.5 } =>
                "left no lasting calm: runaway polarization came once it was lifted",
            _ => "had no effect that these runs can show",
        };

    private static TextTable OutcomeTable(string rowName, IEnumerable<NamedPool> rows) =>
        new(
            [rowName, "consensus", "constrained", "runaway (95% CI)"],
            [
                .. rows.Select(
                    IReadOnlyList<object> (row) =>
                        [
                            row.Name,
                            .. ((Outcome[])[Outcome.Consensus, Outcome.Constrained]).Select(outcome =>
                                row.Pool.Share(outcome) is { } share ? Say.Percent(share.Value) : "-"
                            ),
                            Say.Percent(row.Pool.Runaway),
                        ]
                ),
            ]
        );

    private string Details(Pool pool)
    {
        var agents = store.Scenario.Model.Agents;
        string? Part(Measure? share, Counter part, Counter whole, string what) =>
            share is null
                ? null
                : $"{string.Format(null, what, Say.OutOf(pool[part], pool[whole]))}: {Say.Percent(share)}.";

        string?[] parts =
        [
            $"The runaway share changed by {Say.Change(pool.Difference)} percentage points.",
            Part(
                pool.Prevention,
                Counter.Prevented,
                Counter.Preventable,
                "It prevented {0} runaways that had not yet begun"
            ),
            Part(pool.Reversal, Counter.Reversed, Counter.Reversible, "It reversed {0} that had begun"),
            pool[Counter.Backfired] == 0
                ? null
                : Part(
                    pool.Backfire,
                    Counter.Backfired,
                    Counter.Calm,
                    "It set off a runaway in {0} runs that would have had none"
                ),
            Part(pool.Relapse, Counter.Relapsed, Counter.CalmWhenLifted, "After it was lifted, {0} calm runs relapsed"),
            pool.TimeToRelapse is { } time && !store.Scenario.VariesAgents
                ? $"On average that took {Say.WithInterval(time.Times(Say.InYears(1, agents)))} years."
                : null,
            pool[Counter.Reversed] > 0 && pool.Mean is { Value: >= 0.5 } latent
                ? $"Unexpressed attitudes ended on average {Say.WithInterval(latent)} beyond the window."
                : null,
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    /// <summary>The lowest and highest runaway share along a swept key, in the arm that the key belongs to.</summary>
    private ListItem? AlongAxis(int axis, int arm)
    {
        var keys = store.Scenario.Axes[axis].Keys;
        var length = store.Scenario.Axes[axis].Rows.Count;
        var mostCompared = keys.Count > 1 ? MostCasesCompared : MostValuesCompared;
        if (length < 2 || length > mostCompared)
        {
            return null;
        }

        var points = SharesAlong(axis, arm);
        if (points.Count == 0)
        {
            return null;
        }

        var lowest = points.MinBy(point => point.Share.Value)!;
        var highest = points.MaxBy(point => point.Share.Value)!;
        var names = keys.Where(key => key.Affects(arm)).Select(key => key.Name);
        var lead = $"Across {string.Join(" and ", names)},";
        var subject =
            arm == 0 ? "the baseline's runaway share" : $"the runaway share under “{store.Scenario.Arms[arm].Name}”";
        return lowest.Share.Value == highest.Share.Value
            ? new ListItem(lead, $"{subject} stayed at {Say.Percent(lowest.Share)}.")
            : new ListItem(lead, $"{subject} ranged from {lowest.Text} to {highest.Text}.");
    }

    /// <summary>The runaway share at each value that has runs, pooled over the other axes.</summary>
    private List<ShareAt> SharesAlong(int axis, int arm)
    {
        var rows = SweepScale.Of(_grid, axis).Rows;
        var cellsByRow = new SweepCharts(store).Along(axis, cell: null);
        List<ShareAt> points = [];
        foreach (var (row, cells) in rows.Zip(cellsByRow))
        {
            if (store.PoolOf(cells, arm).Runaway is { } share)
            {
                var setting = Say.Cell(_grid, _grid.WithRow(0, axis, row), [axis], arm);
                points.Add(new ShareAt(setting, share));
            }
        }

        return points;
    }

    private sealed record NamedPool(string Name, Pool Pool);

    private sealed record Help(string Verb, double? Share);

    private sealed record ShareAt(string Setting, Measure Share)
    {
        public string Text => $"{Say.Percent(Share)} at {Setting}";
    }
}
