using Overton.Paper.Claims;

namespace Overton.Paper.Experiments;

/// <summary>The finished studies, and how many samples the checks that need no simulation should draw.</summary>
internal sealed record Evidence(Func<string, Selection> Study, int Samples);
