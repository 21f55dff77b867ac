using System.Text;
using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>Scenarios in JSON, and the parts of a problem.</summary>
public sealed class JsonScenarioTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void The_sample_in_the_manual_means_what_its_TOML_means(string encodingName)
    {
        const string Toml = """
            replicates = 4
            duration = "2 years"
            model = { attention_bias = 0.75 }
            sweep = { window_width = [1, 3], "elites.strength" = { from = 0.2, to = 0.6, count = 3 } }
            intervention = [{ arm = "elites", kind = "moderate_elites", at = "1 year" }]
            """;
        var manual = File.ReadAllText(Path.Combine(Scratch.Repository, "docs", "json.md"));
        var json = Regex.Matches(manual, "```json\n(.*?)```", RegexOptions.Singleline)[^1].Groups[1].Value;
        var encoding = Encoding.GetEncoding(encodingName);
        using var input = new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(json)]);

        var scenario = ScenarioSource.FromStream(input, "<stdin>").Read();

        Assert.Equal(ScenarioWriter.ToToml(Scenario.Parse(Toml)), ScenarioWriter.ToToml(scenario));
    }

    [Fact]
    public void Null_counts_as_left_out_and_no_digit_is_lost()
    {
        var scenario = Scenario.Load(_scratch.Write("s.json", """{"replicates": null, "seed": 9007199254740993}"""));

        Assert.Equal(Scenario.Parse("seed = 1").Replicates, scenario.Replicates);
        Assert.Equal(9007199254740993, scenario.Seed);
    }

    [Theory]
    [InlineData("{\n\"replicats\": 2}", 2, "replicats", "did you mean replicates?")]
    [InlineData("{\r\"model\": {\r\n\"agents\": 1}}", 3, "agents", "out of range")]
    [InlineData("{\"seed\": null,\n\"Seed\": 2}", 2, "Seed", "given twice")]
    [InlineData("{\"sweep\": {\"pull\": [0.1,\nnull]}}", 2, "pull", "cannot hold null")]
    [InlineData("{\"seed\": 1\n\"name\": \"x\"}", 2, null, "not valid JSON")]
    [InlineData("{\"seed\": 1}\n{\"seed\": 2}", 2, null, "not valid JSON")]
    [InlineData("{\n\"seed\": NaN}", 2, null, "no NaN")]
    [InlineData("{\"name\": “x”}", 1, null, "curly quotes")]
    [InlineData("{\"name\": \"\\ud83d\"}", 1, null, "half of")]
    [InlineData("[1]", null, null, "one object")]
    [InlineData(" ", null, null, "no settings")]
    [InlineData("{\"format_version\": 2, \"scenario\": {}}", null, null, "manifest")]
    public void A_mistake_has_its_line_and_key(string json, int? line, string? key, string message)
    {
        var problem = ProblemOf(json);

        Assert.Equal(_scratch["s.json"], problem.File);
        Assert.Equal(line, problem.Line);
        Assert.Equal(key, problem.Key);
        Assert.Contains(message, problem.Message);
    }

    [Theory]
    [InlineData("network", "source,target,weight\na,b,1\nb,a,-1\n", 3, "network")]
    [InlineData("people", "pull\n0.1\n7000\n", 3, "pull")]
    public void A_mistake_in_a_named_file_has_the_place_in_that_file(string key, string csv, int line, string blamed)
    {
        _scratch.Write("a: 1.csv", csv);

        var problem = ProblemOf($$$"""{"model": {"{{{key}}}": "a: 1.csv"}}""");

        Assert.Equal("a: 1.csv", problem.File);
        Assert.Equal(line, problem.Line);
        Assert.Equal(blamed, problem.Key);
        Assert.StartsWith($"{_scratch["s.json"]}:1: {key}: a: 1.csv:{line}: ", problem.Text);
    }

    private InputProblem ProblemOf(string json) =>
        Assert.Throws<InputException>(() => Scenario.Load(_scratch.Write("s.json", json))).Details.Single();
}
