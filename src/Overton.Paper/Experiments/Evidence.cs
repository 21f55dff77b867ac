using Overton.Paper.Claims;

namespace Overton.Paper.Experiments;

/// <summary>The finished studies, and the seed and size of the checks that need no simulation.</summary>
internal sealed record Evidence(Func<string, Selection> Study, long Seed, int Samples);
