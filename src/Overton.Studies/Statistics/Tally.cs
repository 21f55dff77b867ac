using System.Runtime.CompilerServices;

namespace Overton.Studies;

/// <summary>What is counted about an arm's runs, and about their pairs with the baseline.</summary>
internal enum Count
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

/// <summary>A sum for each <see cref="Count"/>.</summary>
[InlineArray(Length)]
internal struct Tally
{
    private const int Length = (int)Count.MeasuredRuns + 1;

    private double _first;

    public readonly double Of(Count count) => this[(int)count];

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
        Note(Count.Runs);
        Note(Count.Consensus + (int)run.Outcome);
        Note(Count.CalmWhenLifted, run.LiftedAt is not null && !run.RunawayWhenLifted);
        Note(Count.Relapsed, run.TimeToRelapse is not null);
        Note(Count.MeasuredRuns, measured is not null);
        this[(int)Count.TimeToRelapse] += run.TimeToRelapse ?? 0;
        this[(int)Count.Measured] += measured ?? 0;
        if (baseline is null)
        {
            return;
        }

        // An intervention that never started comes after any onset.
        var late = baseline.Onset <= (run.IntervenedAt ?? long.MaxValue);
        Note(Count.Pairs);
        if (baseline.Outcome == Outcome.Runaway)
        {
            Note(late ? Count.Reversible : Count.Preventable);
            Note(late ? Count.Reversed : Count.Prevented, !runaway);
        }
        else
        {
            Note(Count.Calm);
            Note(Count.Backfired, runaway);
            Note(Count.BackfiredEarly, runaway && !late);
        }
    }

    private void Note(Count count, bool happened = true) => this[(int)count] += happened ? 1 : 0;
}
