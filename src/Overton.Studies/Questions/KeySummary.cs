namespace Overton.Studies;

/// <summary>The Sobol indices of one key.</summary>
/// <param name="Key">Its name.</param>
/// <param name="FirstOrder">The share of the variance that it explains alone.</param>
/// <param name="Total">That share with all its interactions.</param>
public sealed record KeySummary(string Key, Measure? FirstOrder, Measure? Total);
