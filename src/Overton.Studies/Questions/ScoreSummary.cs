using Overton.Studies.Judging;

namespace Overton.Studies;

/// <summary>One line of a scorecard: a measure of an arm against the baseline. Lower is better.</summary>
public sealed class ScoreSummary
{
    private ScoreSummary(Score score)
    {
        Name = score.Quantity.Name;
        Baseline = score.Difference.Subtracted;
        Reading = score.Reading;
        IsByDefinition = score.IsByDefinition;
        if (score.Difference.Mean is { } mean)
        {
            var interval = score.Difference.Interval;
            Difference = new Measure(
                mean,
                interval?.Low ?? double.NegativeInfinity,
                interval?.High ?? double.PositiveInfinity
            );
        }
    }

    /// <summary>The measure's name, such as "extremity".</summary>
    public string Name { get; }

    /// <summary>The baseline's mean; null where no pair has the measure.</summary>
    public double? Baseline { get; }

    /// <summary>The mean paired difference. Its ends are infinite where the runs cannot bound it.</summary>
    public Measure? Difference { get; }

    /// <summary>"better", "worse", "cannot tell" or "all equal"; "absent" if the runs were stored without it.</summary>
    public string Reading { get; }

    /// <summary>Whether it changed only through what is counted, and not through what free people think.</summary>
    public bool IsByDefinition { get; }

    internal static IReadOnlyList<ScoreSummary> Of(IEnumerable<Score> scores) =>
        [.. scores.Select(score => new ScoreSummary(score))];
}
