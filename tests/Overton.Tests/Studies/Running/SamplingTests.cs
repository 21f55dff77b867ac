namespace Overton.Tests;

public sealed class SamplingTests : IDisposable
{
    private const string Monthly = """
        replicates = 1
        duration = "1 year"
        series = "1 month"
        trajectories = "1 month"
        model = { agents = 50, recent_period = "1 month" }
        intervention = [{ kind = "cost_hike", at = "3 months", lasts = "3 months" }]
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("1 month", 50, 13)]
    [InlineData("1 month", 10, 13)]
    [InlineData("1 week", 10, 53)]
    [InlineData("1 day", 7, 366)]
    [InlineData("5 months", 10, 4)]
    [InlineData("2 years", 10, 2)]
    [InlineData("0.01 days", 10, 20_001)]
    public void A_year_has_a_sample_for_each_multiple_and_none_twice(string interval, int agents, int samples)
    {
        var scenario = Scenario.Parse($"duration = '1 year'\nseries = '{interval}'\nmodel.agents = {agents}");
        var sampling = scenario.SeriesSampling(Shape.Of(scenario.Model));
        var times = Enumerable.Range(0, (int)sampling.Count).Select(sample => sampling.TimeOf(sample)).ToList();
        Assert.Equal(samples, times.Count);
        Assert.Equal(times.Distinct(), times);
        Assert.Equal(2000 * agents, times[^1]);
    }

    [Fact]
    public void Month_three_sees_an_intervention_at_three_months_also_from_the_manifest()
    {
        _scratch.Study("out", Monthly);
        var rows = _scratch.Csv("out/series.csv").FindAll(row => row["arm"] != "baseline" && row["topic"] == "1");
        Assert.Equal(13, rows.Count);
        Assert.Equal(("25000", "1"), (rows[3]["time"], rows[3]["in_force"]));
        Assert.Equal(("50000", "0"), (rows[6]["time"], rows[6]["in_force"]));
        Assert.Equal(rows.Select(row => long.Parse(row["time"])), TrajectoryTimes("out", replicate: 1));

        Assert.Equal(0, _scratch.Study("out", Monthly));
        _scratch.Study("again", ManifestFile.ReadAsScenario(_scratch["out"]).Read());
        Assert.Equal(_scratch.Read("out/series.csv"), _scratch.Read("again/series.csv"));

        var replay = new Replay(ResultsFolder.Open(_scratch["out"]), 1, Scenario.Parse(Monthly).Series, default);
        Assert.Equal(25000, replay.Trajectory.TimeOf(3));
    }

    [Fact]
    public void A_stored_monthly_series_is_computed_again_whole_and_never_mixed()
    {
        _scratch.CopyFrom(Path.Combine(Scratch.Fixtures, "release-2"));
        Assert.Equal(0, _scratch.Study("monthly", ManifestFile.ReadAsScenario(_scratch["monthly"]).Read()));
        Assert.Contains(_scratch.Csv("monthly/series.csv"), row => row["time"] == "5001");

        var scenario = Scenario.Load(_scratch["monthly.toml"]);
        Assert.Equal(2, _scratch.Study("monthly", scenario));
        _scratch.Study("fresh", scenario);
        Assert.Equal(_scratch.Read("fresh/series.csv"), _scratch.Read("monthly/series.csv"));
        Assert.Contains(_scratch.Csv("monthly/series.csv"), row => row["time"] == "5000");
    }

    /// <summary>Release 2 stored posts, or where sizes vary the calendar's unit with nothing to mark it.</summary>
    [Theory]
    [InlineData("model.agents = 10")]
    [InlineData("sweep.agents = [10, 20]")]
    public void Stored_samples_keep_their_times_and_trajectories_do_so_as_the_study_grows(string people)
    {
        var toml = $"replicates = 1\nduration = '4 months'\nseries = '1 month'\ntrajectories = '1 month'\n{people}";
        var scenario = Scenario.Parse(toml);
        var rounded = scenario.VariesAgents
            ? scenario with
            {
                RoundedFirst = ["series", "trajectories"],
            }
            : scenario with
            {
                Series = ModelTime.Posts(1667),
                Trajectories = ModelTime.Posts(1667),
            };
        _scratch.Study("out", rounded);
        Assert.DoesNotContain("exact_intervals", _scratch.Read("out/manifest.json"));
        Study.Publish(ResultsFolder.Open(_scratch["out"]), null, default).Dispose();
        Assert.Contains(_scratch.Csv("out/series.csv"), row => row["time"] == "5001");

        _scratch.Study("out", scenario with { Replicates = 2 });
        Assert.DoesNotContain(_scratch.Csv("out/series.csv"), row => row["time"] == "5001" || row["runs"] != "2");
        Assert.All([1, 2], replicate => Assert.Equal([0, 1667, 3334, 5001, 6667], TrajectoryTimes("out", replicate)));
    }

    private List<long> TrajectoryTimes(string folder, int replicate)
    {
        using var store = new RunStore(ResultsFolder.Open(_scratch[folder]), default);
        var trajectory = store.TrajectoryOf(new RunPlace(0, 0, replicate));
        return [.. Enumerable.Range(0, trajectory.Samples).Select(trajectory.TimeOf)];
    }
}
