using Overton.Interventions;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>Gathers when an arm's interventions were in force, in a space that does not grow with the runs.</summary>
internal sealed class ArmTiming(IReadOnlyList<Intervention> interventions)
{
    private const int MostMarksOfRestarts = 16;

    private readonly Coverage _any = new();
    private readonly Coverage[] _each = interventions.Count > 1 ? [.. interventions.Select(_ => new Coverage())] : [];

    // One mark for each part of the run, since more could not be told apart.
    private readonly SortedDictionary<int, double> _starts = [];
    private readonly SortedDictionary<int, double> _liftings = [];
    private int _runs;
    private int _runsWithPeriods;
    private int _started;
    private int _lifted;
    private bool _plansLifting;
    private bool _restarts;
    private double _years;

    /// <summary>Of the runs that have a series. The cells must last equally many years.</summary>
    public static Timing Of(RunStore store, IReadOnlyList<int> cells, int arm)
    {
        var timing = new ArmTiming(store.Scenario.Arms[arm].Interventions);
        foreach (var cell in cells)
        {
            var condition = store.Grid.ConditionOf(cell, arm);
            foreach (var (index, run) in store.Runs(cell, arm).Index())
            {
                var place = new RunPlace(cell, arm, index + 1);
                if (run is not null && store.HasSeries(place))
                {
                    timing.Add(condition, run, Period.Derive(condition, run.Onset) ?? store.SeriesOf(place)?.Periods);
                }
            }
        }

        return timing.ToTiming();
    }

    private void Add(Condition condition, RunResult run, IReadOnlyList<Period>? periods)
    {
        _runs++;
        _started += run.IntervenedAt is null ? 0 : 1;
        _lifted += run.LiftedAt is null ? 0 : 1;
        _plansLifting |= condition.Interventions.Any(intervention => intervention.CanBeLifted);

        var agents = condition.Model.Agents;
        var duration = condition.Model.Duration.ToPosts(agents);
        _years = Say.InYears(duration, agents);
        void Mark(SortedDictionary<int, double> marks, long time) =>
            marks.TryAdd((int)((double)time / duration * Coverage.Parts), Say.InYears(time, agents));

        // The first start is known even where the periods are not.
        if (run.IntervenedAt is { } first)
        {
            Mark(_starts, first);
        }

        if (periods is null)
        {
            return;
        }

        _runsWithPeriods++;
        _any.Add(periods, duration);
        foreach (var own in periods.GroupBy(period => period.Index))
        {
            _each.ElementAtOrDefault(own.Key)?.Add(own, duration);
            var starts = own.Select(period => period.Start).ToHashSet();
            _restarts |= starts.Count > 1;
            foreach (var period in own)
            {
                Mark(_starts, period.Start);
                if (period.End < duration && !starts.Contains(period.End))
                {
                    Mark(_liftings, period.End);
                }
            }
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

        return new Timing(_any.Spans(_runsWithPeriods, _years), [.. _starts.Values], [.. _liftings.Values], summary)
        {
            Each = [.. _each.Select(RowOf)],
            IsCrowded = _restarts && _starts.Count > MostMarksOfRestarts,
            HasUnknownPeriods = _runsWithPeriods < _runs,
        };
    }

    private ForceRow RowOf(Coverage coverage, int index) =>
        new(index + 1, ForceRow.StyleOf(interventions[index]), coverage.Spans(_runsWithPeriods, _years));
}
