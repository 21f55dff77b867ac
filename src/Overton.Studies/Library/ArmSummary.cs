using Overton.Studies.Statistics;

namespace Overton.Studies;

/// <summary>
/// One arm, pooled over all cells and paired with the baseline. A measure is null where no pair bears on it.
/// </summary>
public sealed class ArmSummary
{
    internal ArmSummary(string name, Pool pool)
    {
        Name = name;
        Runaway = pool.Runaway;
        Difference = pool.Difference;
        Prevention = pool.Prevention;
        Reversal = pool.Reversal;
        Backfire = pool.Backfire;
    }

    /// <summary>The arm's name.</summary>
    public string Name { get; }

    /// <summary>The share of runs that end runaway.</summary>
    public Measure? Runaway { get; }

    /// <summary>That share less the baseline's.</summary>
    public Measure? Difference { get; }

    /// <summary>The share of the baseline's runaways that were stopped before their onset.</summary>
    public Measure? Prevention { get; }

    /// <summary>The share of the baseline's runaways that were undone after their onset.</summary>
    public Measure? Reversal { get; }

    /// <summary>The share of the baseline's other runs that this arm turned runaway.</summary>
    public Measure? Backfire { get; }
}
