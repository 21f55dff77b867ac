using Overton.Studies.Questions;

namespace Overton.Studies;

/// <summary>The row of threshold.csv. Times are in posts, and a value is null where the runs show none.</summary>
public sealed class ThresholdSummary
{
    private readonly Scenario _scenario;
    private readonly ThresholdAnswer _answer;

    internal ThresholdSummary(Scenario scenario, ThresholdAnswer answer)
    {
        _scenario = scenario;
        _answer = answer;
    }

    /// <summary>The key that was searched.</summary>
    public string Key => _scenario.Threshold!.Key.Name;

    /// <summary>What had to be kept down.</summary>
    public string Measure => _scenario.Threshold!.Measure.Name;

    /// <summary>The most that its mean may be.</summary>
    public double Target => _scenario.Threshold!.Target;

    /// <summary>The mildest value that the fresh replicates bear out.</summary>
    public double? Threshold => ValueOf(_answer.Best);

    /// <summary>The nearest milder value that is clearly too little: one end of the interval.</summary>
    public double? ClearlyFails => ValueOf(_answer.Fails);

    /// <summary>The mildest value that is clearly enough: the other end.</summary>
    public double? ClearlyWorks => ValueOf(_answer.Works);

    /// <summary>The value that the search picked, before any fresh replicate.</summary>
    public double? Found => ValueOf(_answer.Found);

    /// <summary>Whether the fresh replicates show that <see cref="Found"/> is clearly enough.</summary>
    public bool Confirmed => _answer.Found?.ClearlyWorks(Target) ?? false;

    /// <summary>False if a stronger value clearly did worse than a milder one.</summary>
    public bool Monotone => _answer.Reversal is null;

    /// <summary>About how many fresh replicates would settle <see cref="Found"/>, if these did not.</summary>
    public int? ReplicatesNeeded => _answer.Found?.ReplicatesToTell(Target);

    /// <summary>
    /// Some value is clearly enough, and the calm at the threshold is neither by definition nor by excess.
    /// </summary>
    public bool Success => _answer is { Works: not null, Appraisal: { IsByDefinition: false, IsByExcess: false } };

    /// <summary>At <see cref="Threshold"/>, against the baseline, such as "prevents while in force".</summary>
    public string? Verdict => _answer.Appraisal?.Verdict.Text;

    /// <summary>The measures behind the verdict; none without one.</summary>
    public IReadOnlyList<ScoreSummary> Scorecard => ScoreSummary.Of(_answer.Appraisal?.Verdict.Scorecard.Scores ?? []);

    internal double? ValueOf(Candidate? candidate) =>
        candidate?.Value is ModelTime time ? time.ToPosts(_scenario.Model.Agents) : (double?)candidate?.Value;
}
