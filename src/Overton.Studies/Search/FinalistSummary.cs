using Overton.Studies.Search;

namespace Overton.Studies;

/// <summary>One row of finalists.csv.</summary>
public sealed class FinalistSummary
{
    internal FinalistSummary(SearchTables tables, Finalist finalist)
    {
        Number = finalist.Number;
        Values = tables.ValuesOf(finalist);
        Estimates = tables.ByColumn(finalist.AsCounted);
        StrictEstimates = tables.ByColumn(finalist.Confirmed);
        Success = finalist.IsSuccess;
        Verdict = finalist.Appraisal!.Verdict.Text;
        Scorecard = ScoreSummary.Of(finalist.Appraisal.Verdict.Scorecard.Scores);
        Limits = finalist.Standing;
        Scenario = finalist.Scenario;
    }

    /// <summary>From 1.</summary>
    public int Number { get; }

    /// <summary>By searched key: a double, a time as a long of posts, or else the value's text.</summary>
    public IReadOnlyDictionary<string, object> Values { get; }

    /// <summary>Each thing that was minimised or limited, by the name of its column.</summary>
    public IReadOnlyDictionary<string, Measure> Estimates { get; }

    /// <summary>The same, without any gain that free people and the untouched window do not share.</summary>
    public IReadOnlyDictionary<string, Measure> StrictEstimates { get; }

    /// <summary>Against the limit that it keeps least well, by its strict estimates.</summary>
    public Standing Limits { get; }

    /// <summary>It is clearly within the limits, and its calm is neither by definition nor by excess.</summary>
    public bool Success { get; }

    /// <summary>Against the baseline, such as "prevents while in force".</summary>
    public string Verdict { get; }

    /// <summary>The measures behind the verdict.</summary>
    public IReadOnlyList<ScoreSummary> Scorecard { get; }

    /// <summary>An ordinary scenario, which repeats the fresh replicates.</summary>
    public Scenario Scenario { get; }
}
