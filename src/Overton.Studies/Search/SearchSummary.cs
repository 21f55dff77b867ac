using Overton.Studies.Search;

namespace Overton.Studies;

/// <summary>What a search found, as measured on replicates that had no part in finding it.</summary>
public sealed class SearchSummary
{
    internal SearchSummary(SearchTables tables, SearchAnswer answer)
    {
        Finalists = [.. answer.Finalists.Select(finalist => new FinalistSummary(tables, finalist))];
        Baseline = tables.ByColumn(answer.Baseline);
        Runs = answer.Runs;
    }

    /// <summary>At least one, in the order of their numbers.</summary>
    public IReadOnlyList<FinalistSummary> Finalists { get; }

    /// <summary>The same estimates for the arm that does nothing.</summary>
    public IReadOnlyDictionary<string, Measure> Baseline { get; }

    /// <summary>The runs of all its rounds, whether they were computed now or stored before.</summary>
    public long Runs { get; }
}
