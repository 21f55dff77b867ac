using Overton.Studies.Search;

namespace Overton.Studies;

/// <summary>One row of finalists.csv.</summary>
public sealed class FinalistSummary
{
    internal FinalistSummary(SearchTables tables, Finalist finalist)
    {
        Number = finalist.Number;
        Values = tables.ValuesOf(finalist);
        Estimates = tables.ByColumn(finalist.Confirmed);
        Limits = finalist.Standing;
        Scenario = finalist.Scenario;
    }

    /// <summary>From 1.</summary>
    public int Number { get; }

    /// <summary>By searched key: a double, a time as a long of posts, or else the value's text.</summary>
    public IReadOnlyDictionary<string, object> Values { get; }

    /// <summary>Each thing that was minimised or limited, by the name of its column.</summary>
    public IReadOnlyDictionary<string, Measure> Estimates { get; }

    /// <summary>Against the limit that it keeps least well.</summary>
    public Standing Limits { get; }

    /// <summary>An ordinary scenario, which repeats the fresh replicates.</summary>
    public Scenario Scenario { get; }
}
