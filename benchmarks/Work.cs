namespace Overton.Benchmarks;

/// <summary>
/// One row of the benchmark. Both programs get <c>Model</c>; the engine sweeps window_width over <c>Conditions</c>
/// values.
/// </summary>
internal sealed record Work(
    string Name,
    int Conditions,
    string Model = "",
    string? Without = null,
    int Posts = 500_000,
    int Replicates = 4,
    string Series = "none"
);
