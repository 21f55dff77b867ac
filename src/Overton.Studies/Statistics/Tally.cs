using System.Runtime.CompilerServices;
using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>A sum for each <see cref="Counter"/>.</summary>
[InlineArray(Length)]
internal struct Tally
{
    private const int Length = (int)Counter.MeasuredRuns + 1;

    private double _first;

    public static Counter CounterOf(Outcome outcome) => Counter.Consensus + (int)outcome;

    public readonly double Of(Counter counter) => this[(int)counter];

    public void Add(in Tally other)
    {
        for (var index = 0; index < Length; index++)
        {
            this[index] += other[index];
        }
    }

    public void Add(RunResult run, RunResult? baseline, double? measured, Quantity outcome)
    {
        var runaway = outcome.ValueIn(run) == 1;
        var started = run.IntervenedAt is not null;
        Note(Counter.Runs);
        Note(CounterOf(run.Outcome));
        Note(Counter.Started, started);
        Note(Counter.Lifted, run.LiftedAt is not null);
        Note(Counter.CalmWhenLifted, run.LiftedAt is not null && !run.RunawayWhenLifted);
        Note(Counter.Relapsed, run.TimeToRelapse is not null);
        Note(Counter.MeasuredRuns, measured is not null);
        this[(int)Counter.TimeToRelapse] += run.TimeToRelapse ?? 0;
        this[(int)Counter.Measured] += measured ?? 0;
        if (baseline is null)
        {
            return;
        }

        // An intervention that never started comes after any onset.
        var late = baseline.Onset <= (run.IntervenedAt ?? long.MaxValue);
        Note(Counter.Pairs);
        if (outcome.ValueIn(baseline) == 1)
        {
            Note(late ? Counter.Reversible : Counter.Preventable);
            Note(late ? Counter.ReversibleAndStarted : Counter.PreventableAndStarted, started);
            Note(late ? Counter.Reversed : Counter.Prevented, !runaway);
        }
        else
        {
            Note(Counter.Calm);
            Note(Counter.CalmAndStarted, started);
            Note(Counter.Backfired, runaway);
            Note(Counter.BackfiredEarly, runaway && !late);
        }
    }

    private void Note(Counter counter, bool happened = true) => this[(int)counter] += happened ? 1 : 0;
}
