namespace Overton.Studies.Questions;

/// <summary>One study on the way to an answer.</summary>
/// <param name="Name">Its folder's name starts with this.</param>
/// <param name="Study">An ordinary scenario.</param>
internal record Round(string Name, Scenario Study)
{
    /// <summary>A search's round runs only the baseline and the searched arm, which so becomes this one.</summary>
    public const int SearchedArm = 1;

    /// <summary>The round whose replicates had no part in choosing its candidates.</summary>
    public const string Confirmation = "confirm";

    /// <summary>What it is called while it runs.</summary>
    public string Stage { get; init; } = Name;

    /// <summary>The values of each candidate, which are the rows of the last axis; none if it tries none.</summary>
    public IReadOnlyList<object[]> Candidates { get; init; } = Study.Axes[^1].Rows;

    /// <summary>Whether its folder has just its name, so that a larger question grows the same study.</summary>
    public bool GrowsInPlace { get; init; }
}
