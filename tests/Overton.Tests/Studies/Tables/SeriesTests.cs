namespace Overton.Tests;

public sealed class SeriesTests : IDisposable
{
    private const string Plain = """
        replicates = 3
        duration = 5000
        model = { agents = 12, other_memory = 8, self_memory = 4, self_weight = 0.2, recent_period = 2000 }
        sweep = { window_width = { from = 0.1, to = 1.8, step = 0.1 } }
        intervention = [{ kind = "set_window", at = 2000 }, { kind = "cost_hike", at = 2500, lasts = 1000 }]
        """;

    private const string WithSeries = "series = 2000\n" + Plain;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Samples_are_those_of_a_lone_run_and_the_last_is_its_end()
    {
        var scenario = Scenario.Parse(WithSeries);
        var results = await Study.RunAsync(scenario, _scratch["a"]);
        var runs = results
            .ReadSeries()
            .Where(sample => sample.Run.Replicate == 2)
            .GroupBy(sample => sample.Run.Run)
            .ToList();
        Assert.Equal(18 * 3, runs.Count);
        foreach (var samples in runs)
        {
            Assert.Equal([0, 2000, 4000, 5000], samples.Select(sample => sample.Time));
            var place = new Grid(scenario).Locate(samples.Key);
            var batch = new Batch([new Grid(scenario).ConditionOf(place.Cell, place.Arm)], seed: 1, replicate: 2);
            var before = new PostCount[2];
            foreach (var sample in samples)
            {
                batch.AdvanceTo(sample.Time);
                var population = batch.Observe(0);
                Assert.Equal(population.TopicsSince(before).Select(Values), sample.Topics.Select(Values));
                before = population.Posts;
            }

            Assert.Null(samples.First().Topics[0]["outside_posts"]);
            Assert.Equal(samples.Last().Run.Result.Topics, samples.Last().Topics);
        }
    }

    [Fact]
    public async Task The_means_are_those_of_the_samples()
    {
        var results = await Study.RunAsync(Scenario.Parse(WithSeries), _scratch["a"]);
        var samples = results.ReadSeries().ToLookup(sample => $"{sample.Run.Cell} {sample.Run.Arm} {sample.Time}");
        var rows = _scratch.Csv("a/series.csv");
        Assert.Equal(18 * 3 * 4 * 2, rows.Count);
        foreach (var row in rows)
        {
            var topics = samples[$"{row["cell"]} {row["arm"]} {row["time"]}"]
                .Select(sample => sample.Topics[int.Parse(row["topic"]) - 1])
                .ToList();
            Assert.Equal(
                topics.Count(topic => topic.Outcome == Outcome.Runaway) / 3.0,
                double.Parse(row["runaway"]),
                1e-6
            );
            Assert.Equal(topics.TrueForAll(topic => topic["silent_distance"] is null), row["silent_distance"] == "");

            // Student's factor for three values is 4.302653.
            var mean = topics.Average(topic => topic.Latent);
            var error = Math.Sqrt(topics.Sum(topic => Math.Pow(topic.Latent - mean, 2)) / 2 / 3);
            Assert.Equal(mean, double.Parse(row["latent"]), 1e-6);
            Assert.Equal(mean + (4.302653 * error), double.Parse(row["latent_high"]), 1e-4);
        }
    }

    [Fact]
    public void Asking_later_computes_it_once_and_changes_no_other_table()
    {
        _scratch.Study("a", Plain);
        var runs = _scratch.Read("a/runs.csv");
        Assert.Equal(18 * 3 * 3, _scratch.Study("a", WithSeries));
        Assert.Equal(0, _scratch.Study("a", WithSeries));
        Assert.Equal(runs, _scratch.Read("a/runs.csv"));
        Assert.DoesNotContain("duplicate", _scratch.Run("report", "a", "--no-report").Succeeds().Output);

        _scratch.Study("fresh", WithSeries, threads: 2);
        Assert.Equal(
            File.ReadAllBytes(_scratch["fresh/series.parquet"]),
            File.ReadAllBytes(_scratch["a/series.parquet"])
        );

        // A series that was not copied is computed again.
        Array.ForEach(Directory.GetFiles(_scratch["a/journal"], "*.trajectories"), File.Delete);
        _scratch.Study("a", WithSeries);
        Assert.Equal(_scratch.Read("fresh/series.csv"), _scratch.Read("a/series.csv"));

        Assert.Equal(0, _scratch.Study("a", Plain));
        Assert.False(File.Exists(_scratch["a/series.csv"]));
    }

    [Fact]
    public void Tables_count_starts_and_liftings_and_give_the_time_in_force()
    {
        _scratch.Study("a", Plain);
        var rows = _scratch.Csv("a/summary.csv").Select(row => $"{row["started"]} {row["lifted"]} {row["in_force"]}");
        Assert.Equal(["0 0 0", "54 0 0.6", "54 54 0.2"], rows);
    }

    private static double?[] Values(TopicSummary topic) => [.. MeasureTable.OfTopic.Select(topic.ValueOf)];
}
