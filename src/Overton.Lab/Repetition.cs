using Overton.Lab.Messages;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Statistics;

namespace Overton.Lab;

/// <summary>Repeats the page's comparison many times, with the runner and statistics of overton run.</summary>
internal sealed class Repetition
{
    private const int MostReplicates = 200;

    /// <summary>In the planner's units: about twenty minutes of one core.</summary>
    private const double MostCost = 1.2e12;

    private readonly Design _design;
    private readonly StudyRunner _runner;

    public Repetition(Scenario scenario, int replicates)
    {
        if (replicates is < 2 or > MostReplicates)
        {
            throw new InputException(
                $"replicates: {replicates} is out of range; allowed: 2 to {MostReplicates} in the lab"
            );
        }

        _design = new Design(scenario with { Replicates = replicates });
        _runner = new StudyRunner(_design);
        if (_runner.Workload.Cost > MostCost)
        {
            throw new InputException(
                "This is too much work for the lab. Ask for fewer runs, or export the scenario and use overton run."
            );
        }
    }

    public static void RunOnAllThreads(
        Repetition repetition,
        Action<RepeatUpdate> report,
        CancellationToken cancellation
    ) => repetition.Run(CpuAllocation.Threads, report, cancellation);

    public void Run(int threads, Action<RepeatUpdate> report, CancellationToken cancellation)
    {
        var results = new RunResult?[_design.DistinctRuns];
        _runner.Run(
            threads,
            runs =>
            {
                lock (results)
                {
                    foreach (var run in runs)
                    {
                        results[run.Record.SlotIn(_design)!.Value] = run.Record.Result;
                    }

                    report(Summarize([.. results.Chunk(_design.Scenario.Replicates)]));
                }
            },
            null,
            cancellation
        );
    }

    private static string DescribeEffect(Pool intervened, Verdict verdict)
    {
        var costs = verdict.Costs;
        var runs = Say.Count(intervened[Counter.Runs], "run");
        var started = $"An intervention started in {intervened[Counter.Started]} of {runs}";
        if (intervened[Counter.Started] == 0)
        {
            return $"{started}, so there is no effect to measure. Start one before the run ends.";
        }

        var lifted =
            intervened[Counter.Lifted] == 0 ? "none was lifted" : $"one was lifted in {intervened[Counter.Lifted]}";
        var effect =
            $"With your interventions, {Say.Percent(intervened.Runaway)} do: "
            + $"a change of {Say.Change(intervened.Difference)} points. Effect: {verdict.Text}. "
            + Say.Sentences(new VerdictSentences(verdict).Cautions(), $"{started}, and {lifted}.");
        return costs.IsAnyPaid
            ? Say.Sentences(effect, CostSentences.Means(costs), CostSentences.Excesses(costs))
            : effect;
    }

    private RepeatUpdate Summarize(RunResult?[][] arms)
    {
        List<RunPair> pairs = [];
        foreach (var (run, baseline) in arms[^1].Zip(arms[0]))
        {
            if (run is not null && baseline is not null)
            {
                pairs.Add(new RunPair(run, baseline));
            }
        }

        var done = pairs.Count;
        var total = _design.Scenario.Replicates;
        var baselines = pairs.Select(pair => new RunPair(pair.Baseline, null));
        var untouched = new Pool([baselines], Units.Independent(done)).Runaway;
        var text = $"Untouched, {Say.Percent(untouched)} of {Say.Count(done, "run")} end in runaway polarization.";
        if (arms.Length == 1)
        {
            return new RepeatUpdate(done, total, untouched, null, null, $"{text} Start an intervention to compare.");
        }

        var runs = PairedRuns.OfOneCell(pairs, Units.Independent(done));
        var intervened = runs.Pool();
        text += $" {DescribeEffect(intervened, new Verdict(runs, _design.Scenario.JudgedBy))}";
        return new RepeatUpdate(done, total, untouched, intervened.Runaway, intervened.Difference, text);
    }
}
