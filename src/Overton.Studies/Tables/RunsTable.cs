namespace Overton.Studies;

/// <summary>The columns and rows of runs.csv and runs.parquet.</summary>
internal sealed class RunsTable(Grid grid)
{
    private readonly int _topics = grid.MostTopics;
    private readonly bool _lifts = grid.LiftsInterventions;

    public IReadOnlyList<Column> Columns =>
    [
        new("run", typeof(long)), new("cell", typeof(int)), new("arm", typeof(string)), new("replicate", typeof(int)),
        .. grid.Keys.Zip(grid.PlainValuesOf(0), (key, value) => new Column(key.Name, value.GetType())),
        new("outcome", typeof(string)), new("onset", typeof(long)), new("intervened_at", typeof(long)),
        .. Enumerable.Range(1, _topics).SelectMany(topic => ((string[])["spread", "latent", "latent_outside"]).Select(name => new Column($"{name}_{topic}", typeof(double)))),
        .. Enumerable.Range(1, _topics).Select(topic => new Column($"largest_cluster_{topic}", typeof(double))),
        .. _lifts ? [new("lifted_at", typeof(long)), new("runaway_when_lifted", typeof(int)), new("time_to_relapse", typeof(long))] : Array.Empty<Column>(),
    ];

    public IEnumerable<object?[]> Rows(RunStore store, CancellationToken cancellation)
    {
        foreach (var cell in grid.AllCells)
        {
            var values = grid.PlainValuesOf(cell);
            for (var arm = 0; arm < grid.Arms; arm++)
            {
                foreach (var (index, result) in store.Runs(cell, arm).Index())
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (result is not null)
                    {
                        yield return Row(cell, arm, index + 1, values, result);
                    }
                }
            }
        }
    }

    public object?[] Row(int cell, int arm, int replicate, object[] values, RunResult result)
    {
        List<object?> row =
        [
            grid.RunNumber(cell, arm, replicate), cell + 1, grid.Scenario.Arms[arm].Name, replicate, .. values,
            Words.Of(result.Outcome), result.Onset, result.IntervenedAt,
        ];
        var topics = Enumerable.Range(0, _topics).Select(result.Topics.ElementAtOrDefault).ToList();
        topics.ForEach(topic => row.AddRange(topic?.Spread, topic?.Latent, topic?.LatentOutside));
        topics.ForEach(topic => row.Add(topic?.LargestCluster));
        if (_lifts)
        {
            row.AddRange(result.LiftedAt, result.LiftedAt is null ? null : result.RunawayWhenLifted ? 1 : 0, result.TimeToRelapse);
        }

        return [.. row];
    }
}
