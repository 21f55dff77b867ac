namespace Overton.Studies.Search;

/// <summary>Two finalists by their numbers.</summary>
/// <param name="First">The lower number.</param>
/// <param name="Second">The higher.</param>
/// <param name="Signs">
/// For each objective: −1 if the first is clearly lower, 1 if it is clearly higher, and 0 if the runs cannot tell.
/// </param>
internal sealed record FinalistPair(int First, int Second, IReadOnlyList<int> Signs)
{
    /// <summary>The same with the values that runs.csv has, in place of strict ones.</summary>
    public IReadOnlyList<int> AsCounted { get; init; } = Signs;

    public bool CanBeToldApart => Signs.Any(sign => sign != 0);
}
