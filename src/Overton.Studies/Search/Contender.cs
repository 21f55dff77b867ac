namespace Overton.Studies.Search;

/// <summary>A candidate in the race, with all that its runs have given so far.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Place">Where it lies along each key, from 0 to 1.</param>
/// <param name="Values">The keys' values there.</param>
/// <param name="FirstRound">From 1.</param>
/// <param name="Observed">Grows with each round that it runs in.</param>
internal sealed record Contender(int Number, double[] Place, object[] Values, int FirstRound, Observations Observed);
