namespace Overton.Studies.Statistics;

/// <summary>What is counted about an arm's runs, and about their pairs with the baseline.</summary>
internal enum Counter
{
    Runs,
    Consensus,
    Constrained,
    Runaway,

    /// <summary>Runs in which an intervention started, and in which one was lifted.</summary>
    Started,
    Lifted,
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

    /// <summary>The preventable, reversible and calm pairs in which an intervention did start.</summary>
    PreventableAndStarted,
    ReversibleAndStarted,
    CalmAndStarted,

    /// <summary>Runs that were not runaway when their intervention was lifted.</summary>
    CalmWhenLifted,
    Relapsed,
    TimeToRelapse,

    /// <summary>The sum of whatever the caller measures in each run, and the number of runs that had a value.</summary>
    Measured,
    MeasuredRuns,
}
