using Overton.Studies.Layout;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Search;

/// <summary>One study of a search. Its arms are the baseline and the searched one.</summary>
internal sealed record SearchRound(string Name, Scenario Study) : Round(Name, Study)
{
    /// <summary>The cells of the scenario's own sweep.</summary>
    public int Cells => new Grid(Study).Cells / Candidates.Count;

    /// <summary>Those that have to be computed, baselines included.</summary>
    public long Runs => new Design(Study).DistinctRuns;

    /// <summary>The study's cell for a candidate in a cell of the scenario's own sweep.</summary>
    public int CellOf(int candidate, int cell) => (cell * Candidates.Count) + candidate;
}
