namespace Overton;

/// <summary>A rule that looks at the population at intervals and sets the platform.</summary>
/// <param name="Interval">The time between looks; the first is at the start.</param>
/// <param name="Decide">
/// Gives the platform to use from now on. Many runs call it at once, so it must depend on its argument alone;
/// <see cref="Population.Platform"/> holds what it decided last time.
/// </param>
public sealed record Policy(ModelTime Interval, Func<Population, Platform> Decide);
