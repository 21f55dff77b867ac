using System.Text.Json;

namespace Overton.Tests;

public sealed class QuantityTests : IDisposable
{
    private const string Elites = """
        duration = 6000
        replicates = 6
        model = { agents = 12, other_memory = 8, self_memory = 4, window_width = 1, recent_period = 2000 }
        intervention = [{ arm = "elites", kind = "moderate_elites", at = 0, lasts = 3000 }]

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_question_takes_every_quantity()
    {
        foreach (var quantity in Quantity.All(2))
        {
            var name = quantity.Name;
            var target = quantity.Least < 1 ? 0.5 : 2;
            string[] questions =
            [
                $"threshold = {{ key = 'elites.strength', from = 0, to = 1, measure = '{name}', target = {target} }}",
                $"search = {{ minimise = '{name}', budget = 999, 'elites.strength' = {{ from = 0, to = 1 }} }}",
                $"sensitivity.measure = '{name}'\nsample = {{ points = 8, pull = {{ from = 0, to = 1 }} }}",
            ];
            Assert.All(questions, question =>
                Assert.Contains(
                    $"\"{name}\"",
                    ScenarioWriter.ToQuestionToml(Scenario.Parse(Elites + question)) + "\"runaway\""
                )
            );
        }
    }

    [Fact]
    public void No_silent_attitude_is_a_distance_of_0_but_a_measure_that_was_not_stored_is_empty()
    {
        var distance = Quantity.Of(MeasureTable.Topic("silent_distance"));
        var values = MeasureTable.OfTopic.Select(double? (row) => row == distance.Row ? null : 1).ToArray();
        RunResult Stored(double?[] stored) => new([TopicSummary.Of(Outcome.Consensus, stored)], new RunHistory());

        Assert.Equal(0, distance.ValueIn(Stored(values)));
        Assert.Null(distance.ValueIn(Stored(values[..4])));
        Assert.Null(distance.ValueIn(Stored([.. values[..4], .. new double?[values.Length - 4]])));
    }

    [Fact]
    public void Compare_gives_every_cost_and_describe_types_every_flag()
    {
        _scratch.Study("study", Elites);
        _scratch.Run("compare", "study", "elites", "baseline", "--out", "table.csv").Succeeds();
        var rows = _scratch.Csv("table.csv").Where(row => row["cell"] == "").ToList();
        string Difference(string measure) => rows.Single(row => row["measure"] == measure)["difference"];
        Assert.Equal(["0.5", "1", "0"], [Difference("elite_pull"), Difference("starts"), Difference("planted")]);

        using var reply = JsonDocument.Parse(_scratch.Run("describe", "study", "--json").Succeeds().Output);
        var columns = reply.RootElement.GetProperty("tables").GetProperty("runs").GetProperty("columns");
        var flags = columns.EnumerateArray().Where(column => column.GetProperty("type").GetString() == "boolean");
        Assert.Equal(
            ["runaway_when_lifted", "in_force_at_end", "in_force_lately"],
            flags.Select(flag => flag.GetProperty("name").GetString())
        );
    }

    [Fact]
    public void A_threshold_on_a_measure_speaks_of_that_measure()
    {
        const string Question = "threshold = { key = 'elites.strength', from = 0, to = 1, measure = 'spread'";
        _scratch.Write("bare.toml", Elites + Question + " }");
        _scratch.Run("threshold", "bare.toml").Fails(2, "it needs a target, the most that the mean of spread may be");

        _scratch.Write("spread.toml", Elites + Question + ", target = 1000, confirm = 6 }");
        var output = _scratch.Run("threshold", "spread.toml", "--out", "answer").Succeeds().Output;

        Assert.Contains("keeps the mean spread at or under 1000", output.ReplaceLineEndings(" "));
        Assert.DoesNotContain("runaway", output[..output.IndexOf("verdict", StringComparison.Ordinal)]);
        var scanned = _scratch.Csv("answer/scan/runs.csv").Where(row => row["cell"] == "1" && row["arm"] == "elites");
        var mean = scanned.Average(row => Math.Max(double.Parse(row["spread_1"]), double.Parse(row["spread_2"])));
        Assert.Equal(mean, double.Parse(_scratch.Csv("answer/candidates.csv")[0]["spread"]), 5);
    }
}
