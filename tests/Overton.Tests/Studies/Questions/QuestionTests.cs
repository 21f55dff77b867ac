using System.Net;
using System.Text.RegularExpressions;

namespace Overton.Tests;

public sealed class QuestionTests : IDisposable
{
    private const string Small = """
        duration = 20_000
        [model]
        agents = 20
        other_memory = 10
        self_memory = 5
        self_weight = 0.2
        pull = 0.3
        window_width = 1
        attention_bias = 0.75
        recent_period = 4000
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Sobol_indices_of_the_Ishigami_function_are_the_known_ones(double noise)
    {
        const int Points = 4096;
        const int Keys = 3;
        const int Replicates = 4;
        var normals = Variates.Normals(new RandomStream(1, 1, Purpose.Samples), Points * Replicates);
        List<double[]> outcomes = [];
        foreach (var (row, point) in Sobol.Design(Points, Keys, seed: 1).Index())
        {
            var firstNormal = row / Sobol.RowsPerPoint(Keys) * Replicates;
            var draws = Enumerable.Range(firstNormal, Replicates).Select(index => normals[index]);
            outcomes.Add([.. draws.Select(normal => Ishigami(point) + (noise * normal))]);
        }

        var indices = Sobol.Estimate(outcomes, Keys);

        // The function's variance is 13.845.
        // The noise is the same within a point, as common random numbers would make it.
        var signal = 13.845 / (13.845 + (noise * noise));
        double[] known =
        [
            .. new[] { 0.3139, 0.4424, 0, 0.5576, 0.4424, 0.2437 }.Select(index => index * signal),
            1 - signal,
        ];
        Assert.All(indices.FirstOrder.Concat(indices.Total).Append(indices.Chance).Zip(known), pair =>
        {
            Assert.Equal(pair.Second, pair.First.Value, 0.04);
            Assert.InRange(pair.Second, pair.First.Low - 1e-9, pair.First.High + 1e-9);
        });
    }

    [Fact]
    public void A_constant_outcome_has_no_indices() =>
        Assert.Null(Sobol.Estimate([.. Enumerable.Repeat(new[] { 1.0, 1.0 }, 30)], 1));

    [Fact]
    public void A_Latin_hypercube_has_one_point_in_each_slice_and_survives_the_manifest()
    {
        var scenario = Scenario.Parse(
            """
            [sample]
            points = 40
            pull = { from = 0.2, to = 0.6 }
            identities = { from = 1, to = 4 }
            hard_cost = { from = 0.01, to = 100, scale = 'log' }
            """
        );
        var rows = scenario.Axes.Single().Rows;
        Assert.Equal(Enumerable.Range(0, 40), rows.Select(row => (int)(((double)row[0] - 0.2) * 100)).Order());
        Assert.Equal([10, 10, 10, 10], rows.CountBy(row => row[1]).Select(count => count.Value));
        Assert.Equal(Enumerable.Range(0, 40), rows.Select(row => (int)((Math.Log10((double)row[2]) + 2) * 10)).Order());
        Assert.Equal(rows, Scenario.Parse(ScenarioWriter.ToToml(scenario)).Axes.Single().Rows);
    }

    [Fact]
    public void Threshold_and_sensitivity_run_from_the_command_line()
    {
        _scratch.Write(
            "t.toml",
            $$"""
            replicates = 6
            intervention = [{ kind = 'cost_hike', at = 0 }, { arm = 'x', kind = 'moderate_elites', at = 0 }]
            threshold = { key = 'x.strength', from = 0, to = 3, target = 0.3 }
            {{Small}}
            """
        );
        Assert.Contains("least strength of “x”", _scratch.Run("threshold", "t.toml", "--out", "t").Succeeds().Output);
        Assert.InRange(double.Parse(_scratch.Csv("t/threshold.csv")[0]["threshold"]), 0.01, 3);
        Assert.Contains(
            $"\"seed\": {1 + ThresholdSearch.FreshSeedOffset}",
            File.ReadAllText(
                Path.Combine(Directory.GetDirectories(_scratch["t"], "confirm-*").Single(), "manifest.json")
            )
        );

        _scratch.Write(
            "s.toml",
            $$"""
            replicates = 2
            sample = { points = 16, pull = { from = 0, to = 1 }, split_ratio = { from = 0, to = 1 } }
            {{Small}}
            """
        );
        _scratch.Run("sensitivity", "s.toml", "--out", "s").Succeeds();
        Assert.Equal(
            [("pull", true), ("split_ratio", false)],
            _scratch.Csv("s/sensitivity.csv").Take(2).Select(row => (row["key"], double.Parse(row["total"]) > 0))
        );

        // Each page holds a scenario that repeats its answer.
        foreach (var (command, folder) in new[] { ("threshold", "t"), ("sensitivity", "s") })
        {
            var embedded = Regex.Match(_scratch.Read($"{folder}/report.html"), "(?s)<pre>(.*?)</pre>").Groups[1].Value;
            _scratch.Write("again.toml", WebUtility.HtmlDecode(embedded));
            _scratch.Run(command, "again.toml", "--out", $"{folder}2").Succeeds();
            Assert.Equal(_scratch.Read($"{folder}/{command}.csv"), _scratch.Read($"{folder}2/{command}.csv"));
        }

        _scratch.Run("sensitivity", "t.toml").Fails(2, "needs a [sample]");
        _scratch.Run("threshold", "s.toml").Fails(2, "needs a [threshold]");
    }

    [Fact]
    public void Both_pages_count_the_runs_in_which_the_arm_started()
    {
        const string Arm = "replicates = 3\nintervention = [{ arm = 'x', kind = 'cost_hike', after_onset = 0 }]";
        _scratch.Write(
            "t.toml",
            $$"""
            {{Arm}}
            threshold = { key = 'x.after_onset', from = 0, to = 19_000, target = 0.9, confirm = 3 }
            {{Small}}
            """
        );
        _scratch.Write(
            "s.toml",
            $$"""
            {{Arm}}
            sample = { points = 8, pull = { from = 0, to = 1 } }
            sensitivity = { arm = 'x' }
            {{Small}}
            """
        );
        foreach (var (command, name) in new[] { ("threshold", "t"), ("sensitivity", "s") })
        {
            _scratch.Run(command, $"{name}.toml", "--out", name).Succeeds();
            var tables = Directory.GetFiles(_scratch[name], "runs.csv", SearchOption.AllDirectories);
            var runs = tables.SelectMany(_scratch.Csv).Where(row => row["arm"] == "x").ToList();
            var started = runs.Count(row => row["intervened_at"] != "");
            Assert.InRange(started, 1, runs.Count - 1);
            Assert.Contains($"started in {started} of {runs.Count} runs", _scratch.Read($"{name}/report.html"));
        }
    }

    private static double Ishigami(double[] inUnitCube)
    {
        var x = Array.ConvertAll(inUnitCube, u => Math.PI * ((2 * u) - 1));
        return Math.Sin(x[0]) + (7 * Math.Pow(Math.Sin(x[1]), 2)) + (0.1 * Math.Pow(x[2], 4) * Math.Sin(x[0]));
    }
}
