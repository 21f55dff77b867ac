using System.Runtime.CompilerServices;

namespace Overton.Studies.Statistics;

/// <summary>What is counted about an arm's runs, and about their pairs with the baseline.</summary>
internal enum Counter
{
    Runs,
    Consensus,
    Constrained,
    Runaway,
    Pairs,

    /// <summary>Pairs whose baseline ends runaway, its onset coming after the intervention.</summary>
    Preventable,
    Prevented,

    /// <summary>Pairs whose baseline ends runaway, its onset coming no later than the intervention.</summary>
    Reversible,
    Reversed,

    /// <summary>Pairs whose baseline does not end runaway.</summary>
    Calm,
    Backfired,

    /// <summary>The backfires among pairs that count towards prevention.</summary>
    BackfiredEarly,

    /// <summary>Runs that were not runaway when their intervention was lifted.</summary>
    CalmWhenLifted,
    Relapsed,
    TimeToRelapse,

    /// <summary>The sum of whatever the caller measures in each run, and the number of runs that had a value.</summary>
    Measured,
    MeasuredRuns,
}

/// <summary>A sum for each <see cref="Counter"/>.</summary>
[InlineArray(Length)]
internal struct Tally
{
    private const int Length = (int)Counter.MeasuredRuns + 1;

    private double _first;

    public readonly double Of(Counter count) => this[(int)count];

    public void Add(in Tally other)
    {
        for (var index = 0; index < Length; index++)
        {
            this[index] += other[index];
        }
    }

    public void Add(RunResult run, RunResult? baseline, double? measured)
    {
        var runaway = run.Outcome == Outcome.Runaway;
        Note(Counter.Runs);
        Note(Counter.Consensus + (int)run.Outcome);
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
        if (baseline.Outcome == Outcome.Runaway)
        {
            Note(late ? Counter.Reversible : Counter.Preventable);
            Note(late ? Counter.Reversed : Counter.Prevented, !runaway);
        }
        else
        {
            Note(Counter.Calm);
            Note(Counter.Backfired, runaway);
            Note(Counter.BackfiredEarly, runaway && !late);
        }
    }

    private void Note(Counter count, bool happened = true) => this[(int)count] += happened ? 1 : 0;
}
