using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Statistics;

namespace Overton.Lab;

/// <summary>The comparison so far. Without interventions there is only the untouched share.</summary>
internal sealed record RepeatUpdate(
    int Done,
    int Total,
    Measure? Untouched,
    Measure? Intervened,
    Measure? Difference,
    string Text
);

/// <summary>Repeats the page's comparison over many replicates, with the runner and statistics of overton run.</summary>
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

    public void Run(Action<RepeatUpdate> report, CancellationToken cancellation)
    {
        var results = new RunResult?[_design.DistinctRuns];
        _runner.Run(
            CpuAllocation.Threads,
            runs =>
            {
                lock (results)
                {
                    runs.ToList().ForEach(run => results[run.Record.SlotIn(_design)!.Value] = run.Record.Result);
                    report(Summarize([.. results.Chunk(_design.Scenario.Replicates)]));
                }
            },
            null,
            cancellation
        );
    }

    private RepeatUpdate Summarize(RunResult?[][] arms)
    {
        var pairs = arms[^1]
            .Zip(arms[0], (run, baseline) => new RunPair(run, baseline))
            .Where(pair => pair is (not null, not null))
            .ToList();
        var (untouched, intervened) = (
            new Pool([pairs.Select(pair => new RunPair(pair.Baseline, null))], pairs.Count),
            new Pool([pairs], pairs.Count)
        );
        var text =
            $"Untouched, {Say.Percent(untouched.Runaway)} of {Say.Count(pairs.Count, "run")} end in runaway polarization.";
        return arms.Length == 1
            ? new(
                pairs.Count,
                _design.Scenario.Replicates,
                untouched.Runaway,
                null,
                null,
                $"{text} Start an intervention to compare."
            )
            : new(
                pairs.Count,
                _design.Scenario.Replicates,
                untouched.Runaway,
                intervened.Runaway,
                intervened.Difference,
                $"{text} With your interventions, {Say.Percent(intervened.Runaway)} do: a change of {Say.Change(intervened.Difference)} points. Effect: {Findings.Verdict(intervened)}."
            );
    }
}
