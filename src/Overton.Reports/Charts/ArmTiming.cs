using Overton.Interventions;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>Gathers when an arm's interventions were in force, in a space that does not grow with the runs.</summary>
internal sealed class ArmTiming
{
    private const int Parts = 200;

    private readonly int[] _inForce = new int[Parts];

    // One mark for each part of the run, since more could not be told apart.
    private readonly SortedDictionary<int, double> _starts = [];
    private readonly SortedDictionary<int, double> _liftings = [];
    private int _runs;
    private int _started;
    private int _lifted;
    private bool _plansLifting;

    /// <summary>Of the runs that have a series. The cells must last equally many years.</summary>
    public static Timing Of(RunStore store, IReadOnlyList<int> cells, int arm)
    {
        var timing = new ArmTiming();
        foreach (var cell in cells)
        {
            var condition = store.Grid.ConditionOf(cell, arm);
            foreach (var (index, run) in store.Runs(cell, arm).Index())
            {
                if (run is not null && store.HasSeries(new RunPlace(cell, arm, index + 1)))
                {
                    timing.Add(condition, run);
                }
            }
        }

        return timing.ToTiming();
    }

    private void Add(Condition condition, RunResult run)
    {
        _runs++;
        _started += run.IntervenedAt is null ? 0 : 1;
        _lifted += run.LiftedAt is null ? 0 : 1;
        _plansLifting |= condition.Interventions.Any(intervention => intervention.Lasts is not null);

        var agents = condition.Model.Agents;
        var duration = condition.Model.Duration.ToPosts(agents);
        void Mark(SortedDictionary<int, double> marks, long time) =>
            marks.TryAdd((int)((double)time / duration * Parts), Say.InYears(time, agents));

        // A policy has no periods, but its first change is known.
        if (run.IntervenedAt is { } first)
        {
            Mark(_starts, first);
        }

        var periods = Period.Of(condition, run.Onset).Where(period => period.Start < duration).ToList();
        foreach (var period in periods)
        {
            Mark(_starts, period.Start);
            if (period.End <= run.LiftedAt)
            {
                Mark(_liftings, period.End);
            }
        }

        for (var part = 0; part < Parts && periods.Count > 0; part++)
        {
            var middle = (part + 0.5) / Parts * duration;
            _inForce[part] += periods.Exists(period => period.Start <= middle && middle < period.End) ? 1 : 0;
        }
    }

    private Timing ToTiming()
    {
        if (_runs == 0)
        {
            return Timing.None with { Summary = "no runs with a series" };
        }

        var summary = $"started in {_started:N0} of {Say.Count(_runs, "run")}";
        if (_plansLifting || _lifted > 0)
        {
            summary += $", lifted in {_lifted:N0}";
        }

        var shares = _inForce.Select(count => (double)count / _runs);
        return new Timing([.. shares], [.. _starts.Values], [.. _liftings.Values], summary);
    }
}
