namespace Overton.Benchmarks;

/// <summary>
/// One row of the benchmark. Both programs get <c>Model</c>; the engine sweeps window_width over <c>Cells</c> values.
/// </summary>
internal sealed record Work(
    string Name,
    int Cells,
    string Model = "",
    string? Without = null,
    int Posts = 500_000,
    int Replicates = 4,
    string Series = "none"
)
{
    public int SharedThreads { get; init; } = 1;

    /// <summary>The keys of each, as an inline table holds them.</summary>
    public IReadOnlyList<string> Interventions { get; init; } = [];

    /// <summary>Baselines are cheaper than arms with a lever, and would flatter those.</summary>
    public bool SkipsBaselines { get; init; }

    public string ToToml()
    {
        List<string> lines =
        [
            $"replicates = {Replicates}",
            $"shared_threads = {SharedThreads}",
            $"duration = {Posts}",
            $"series = '{Series}'",
            "[model]",
            Baseline.AsToml(Model),
        ];
        if (Cells > 1)
        {
            lines.Add($"[sweep]\nwindow_width = {{ from = 1.5, to = 4.5, count = {Cells} }}");
        }

        lines.AddRange(Interventions.Select(keys => $"[[intervention]]\n{keys.Replace(", ", "\n")}"));
        return string.Join('\n', lines);
    }
}
