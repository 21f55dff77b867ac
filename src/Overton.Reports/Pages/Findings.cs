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

    private readonly Grid _grid = store.Grid;

    /// <summary>Each arm over all cells, with its latent extremism as the measure.</summary>
    public IReadOnlyList<Pool> Arms { get; } =
    [.. Enumerable.Range(0, store.Grid.Arms).Select(arm => store.PoolOf(store.Grid.AllCells, arm, SweepCharts.Latent))];

    public MissingRuns Missing { get; } = MissingRuns.Find(store.Design, store.Done);

    public string? MissingText =>
        Missing.Count == 0
            ? null
            : $"{Say.OutOf(Missing.Count, _grid.Runs)} runs are missing (run {Missing.Numbers}). The results cover the others.";

    /// <summary>A row for each arm; or, for a small sweep without interventions, for each cell.</summary>
    public TextTable Table =>
        _grid.Arms > 1 ? ArmTable
        : _grid.Cells is > 1 and <= MostCellRows
            ? OutcomeTable("cell", _grid.AllCells.Select(cell => (Say.Cell(_grid, cell), store.PoolOf([cell], 0))))
        : OutcomeTable(
            "arm",
            [(_grid.Cells > 1 ? $"baseline, {Say.Count(_grid.Cells, "cell")} pooled" : Arm.Baseline, Arms[0])]
        );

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

    public static IEnumerable<string> Networks(Scenario scenario) =>
        scenario
            .ValuesOf("network")
            .Distinct()
            .Where(network => !network.Equals(Network.None))
            .Select(network =>
                network is FileNetwork file
                    ? $"Network {file}: {file.Contents.Summary}"
                    : $"Network {(scenario.SweptKeys.Any(key => key.OfNetwork) ? Words.Of(((GeneratedNetwork)network).Generator) : network)}: drawn afresh for each replicate."
            );

    public static string Design(Grid grid) =>
        $"{Say.Count(grid.Runs, "run")}: {Say.Count(grid.Cells, "cell")} x {Say.Count(grid.Arms, "arm")} x {Say.Count(grid.Scenario.Replicates, "replicate")}"
        + (
            grid.Scenario.Sweeps("duration")
                ? ""
                : $", {(grid.Scenario.VariesAgents ? Say.Time(grid.Scenario.Model.Duration) : Say.Time(grid.Scenario.Model.Duration, grid.Scenario.Model.Agents))} each"
        );

    /// <summary>Only an interval that leaves out 0 earns a verdict. "Partly" means in 20% to 80% of the pairs where it could.</summary>
    public static Tag Verdict(Pool pool)
    {
        if (pool.Difference is not { } difference || difference.Contains(0))
        {
            return new Tag(
                pool[Counter.Pairs] > 0
                && pool[Counter.Prevented] + pool[Counter.Reversed] + pool[Counter.Backfired] == 0
                    ? "none seen"
                    : "unclear",
                ""
            );
        }

        var helps = new[]
        {
            (Share: pool.Prevention?.Value, Verb: "prevents"),
            (Share: pool.Reversal?.Value, Verb: "reverses"),
        }
            .Where(part => part.Share >= 0.2)
            .ToList();
        return difference.Low > 0 ? new Tag("backfires", "bad")
            : helps.Count == 0 ? new Tag("helps a little", "mixed")
            : new Tag(
                string.Join(", ", helps.Select(part => part.Share >= 0.8 ? part.Verb : $"partly {part.Verb}")),
                helps.Exists(part => part.Share >= 0.8) ? "good" : "mixed"
            );
    }

    public IEnumerable<(string Lead, string Text)> Sentences()
    {
        var baseline = Arms[0];
        if (baseline[Counter.Runs] == 0)
        {
            yield return ("No baseline run has finished yet.", "");
            yield break;
        }

        yield return (
            $"Without intervention, {Say.Percent(baseline.Runaway)} of {Say.Count(baseline[Counter.Runs], "run")} ended in runaway polarization.",
            $"{Say.Percent(baseline.Share(Outcome.Constrained))} ended in two camps inside the window, and {Say.Percent(baseline.Share(Outcome.Consensus))} in consensus."
                + (
                    _grid.Cells > 1
                        ? $" This and the figures for each arm are averages over all {Say.Count(_grid.Cells, "cell")}."
                        : ""
                )
        );

        foreach (
            var (axis, arm) in store
                .Scenario.Axes.SelectMany((axis, index) => axis.Keys.Select(key => (index, key.Arm ?? 0)))
                .Distinct()
        )
        {
            if (AlongAxis(axis, arm) is { } sentence)
            {
                yield return sentence;
            }
        }

        foreach (
            var (arm, pool) in Arms.Index()
                .Skip(1)
                .Where(entry => entry.Item[Counter.Pairs] > 0)
                .OrderBy(entry => entry.Item.Difference?.Value)
        )
        {
            yield return ($"“{store.Scenario.Arms[arm].Name}” {Headline(pool)}.", Details(pool));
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

    private static TextTable OutcomeTable(string rowName, IEnumerable<(string Name, Pool Pool)> rows) =>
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
    private (string, string)? AlongAxis(int axis, int arm)
    {
        var (keys, rows, _) = store.Scenario.Axes[axis];
        if (rows.Count is < 2 or > 200 || (keys.Count > 1 && rows.Count > 20))
        {
            return null;
        }

        var points = SweepScale
            .Of(_grid, axis)
            .Rows.Zip(new SweepCharts(store).Along(axis, null), (row, cells) =>
                (
                    Name: Say.Cell(_grid, _grid.WithRow(0, axis, row), [axis], arm),
                    Share: store.PoolOf(cells, arm).Runaway
                )
            )
            .Where(point => point.Share is not null)
            .ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var (lowest, highest) = (
            points.MinBy(point => point.Share!.Value.Value),
            points.MaxBy(point => point.Share!.Value.Value)
        );
        var share =
            arm == 0 ? "the baseline's runaway share" : $"the runaway share under “{store.Scenario.Arms[arm].Name}”";
        return (
            $"Across {string.Join(" and ", keys.Where(key => key.Affects(arm)).Select(key => key.Name))},",
            lowest.Share!.Value.Value == highest.Share!.Value.Value
                ? $"{share} stayed at {Say.Percent(lowest.Share)}."
                : $"{share} ranged from {Say.Percent(lowest.Share)} at {lowest.Name} to {Say.Percent(highest.Share)} at {highest.Name}."
        );
    }
}
