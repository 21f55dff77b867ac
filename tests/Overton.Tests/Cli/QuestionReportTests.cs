using System.Text.Json.Nodes;

namespace Overton.Tests;

/// <summary>overton report, on the folder of a threshold, a sensitivity or a search.</summary>
public sealed class QuestionReportTests : IDisposable
{
    private const string Scenario = """
        duration = 2000
        replicates = 4
        intervention = [{ arm = "x", kind = "moderate_elites", at = 0 }]
        [model]
        network = "ring.csv"
        other_memory = 6
        self_memory = 3
        self_weight = 0.2
        recent_period = 400
        window_width = 0.4
        runaway_margin = 0.2

        """;

    private const string Threshold = "threshold = { key = 'x.strength', from = 0, to = 5, target = 0.4 }";
    private const string Search =
        "search = { minimise = 'escaped', budget = 180, confirm = 4, finalists = 2, x.strength = [1, 2] }";
    private const string Sample = "sample = { points = 8, pull = { from = 0, to = 1 } }";

    private readonly Scratch _scratch = new();

    public QuestionReportTests() =>
        _scratch.Write("ring.csv", "source,target\na,b\nb,c\nc,d\nd,a\na,c\nb,d\nc,a\nd,b\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_round_of_a_threshold_has_the_scale_of_its_range()
    {
        var question = "threshold = { key = 'x.strength', from = 1, to = 2, scale = 'log', target = 0.4 }";
        _scratch.Write("s.toml", $"{question}\n{Scenario}");
        _scratch.Run("threshold", "s.toml", "--out", "out").Succeeds();
        var rounds = _scratch.Csv("out/figures/threshold.csv").DistinctBy(row => row["panel"]).Count();
        Assert.Equal(rounds, _scratch.Read("out/figures/threshold.svg").Split("log scale").Length - 1);
    }

    [Theory]
    [InlineData("threshold", Threshold, "threshold.csv")]
    [InlineData("search", Search, "finalists.csv")]
    [InlineData("sensitivity", Sample, "sensitivity.csv")]
    public void The_folder_alone_gives_the_same_answer_again(string command, string question, string table)
    {
        _scratch.Write("s.toml", $"{question}\n{Scenario}");
        var first = _scratch.Run(command, "s.toml", "--out", "out").Succeeds();
        var numbers = _scratch.Read($"out/{table}");
        foreach (var name in (string[])["s.toml", "ring.csv", $"out/{table}", "out/report.html"])
        {
            File.Delete(_scratch[name]);
        }

        var again = _scratch.Run("report", "out", "--no-report").Succeeds();

        Assert.StartsWith(again.Output, first.Output);
        Assert.All(again.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
        Assert.Equal(numbers, _scratch.Read($"out/{table}"));
        Assert.False(File.Exists(_scratch["out/report.html"]));
        var reply = JsonNode.Parse(_scratch.Run("report", "out", "--no-report", "--json").Succeeds().Output)!;
        Assert.Equal(command, (string?)reply["kind"]);
    }

    [Fact]
    public void An_older_folder_is_rebuilt_from_its_page_and_an_unfinished_one_says_what_to_run()
    {
        _scratch.Write("s.toml", $"{Threshold}\n{Scenario}");
        _scratch.Run("threshold", "s.toml", "--out", "out").Succeeds();
        var row = _scratch.Csv("out/threshold.csv")[0];
        var marks = _scratch.Csv("out/figures/threshold-answer.csv").TakeLast(3).Select(mark => mark["x"]);
        Assert.Equal([row["threshold"], row["clearly_fails"], row["clearly_works"]], marks);

        File.Delete(_scratch["out/overton-question.json"]);
        Assert.Contains("least strength", _scratch.Run("report", "out", "--no-report").Succeeds().Output);

        Directory.Delete(Directory.GetDirectories(_scratch["out"], "confirm-*").Single(), recursive: true);
        _scratch.Run("report", "out").Fails(2, "“confirm” lacks runs");
        Assert.Empty(Directory.GetDirectories(_scratch["out"], "confirm-*"));

        File.Delete(_scratch["out/report.html"]);
        _scratch.Run("report", "out").Fails(2, "overton threshold FILE --out");
    }
}
