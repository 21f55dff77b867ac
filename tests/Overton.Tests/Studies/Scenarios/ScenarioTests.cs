using System.Globalization;
using System.Text;

namespace Overton.Tests;

public class ScenarioTests
{
    private const string Example = """
        name = "Café"
        replicates = 3
        duration = "2 years"
        [model]
        rules = "text"
        soft_window = "population"
        [sweep]
        pull = { from = 0.2, to = 0.3, step = 0.05 }
        "elites.after_onset" = ["1 year", 1000]
        [[sweep.together]]
        pull_sd = [0, 0.1]
        "elites.strength" = [0.5, 1]
        [[intervention]]
        arm = "elites"
        kind = "moderate_elites"
        """;

    public static TheoryData<string> Encodings =>
        ["utf-8", "utf-8 bom", "utf-16 bom", "utf-16", "utf-16BE bom", "utf-16BE", "windows-1252"];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Encoding_and_line_ends_change_nothing(string name)
    {
        using var scratch = new Scratch();
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name.Split(' ')[0]);
        File.WriteAllBytes(
            scratch["s.toml"],
            [
                .. name.EndsWith("bom", StringComparison.Ordinal) ? encoding.GetPreamble() : [],
                .. encoding.GetBytes(Example.Replace("\n", "\r\n")),
            ]
        );
        Assert.Equal(Resolved(Example), Manifest.For(Scenario.Load(scratch["s.toml"])).ToJson());
    }

    [Fact]
    public void Letter_case_and_unquoted_dotted_keys_change_nothing()
    {
        Assert.Equal(
            Resolved(Example),
            Resolved(Example.ToUpperInvariant().Replace("CAFÉ", "Café").Replace("= \"ELITES\"", "= \"elites\""))
        );
        Assert.Equal(Resolved(Example), Resolved(Example.Replace("\"elites.after_onset\"", "elites.after_onset")));
    }

    [Fact]
    public void A_written_scenario_reads_back_the_same()
    {
        Assert.Equal(Resolved(Example), Resolved(ScenarioWriter.ToToml(Scenario.Parse(Example))));
        var sweptRules = Scenario.Parse(
            ScenarioWriter.ToToml(
                Scenario.Parse("[model]\nstart_range = 'half'\n[sweep]\nrules = ['released', 'text']")
            )
        );
        var model = new Grid(sweptRules).ConditionOf(1, 0).Model;
        Assert.Equal((StartRange.Half, SoftWindow.Memory), (model.StartRange, model.SoftWindow));
    }

    [Fact]
    public void The_caller_s_culture_changes_nothing()
    {
        var expected = Resolved(Example);
        var before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, Resolved(Example));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("1e7", 10_000_000)]
    [InlineData("10_000_000", 10_000_000)]
    [InlineData("'50 years'", 10_000_000)]
    [InlineData("'6 Months'", 100_000)]
    [InlineData("'400 days'", 219_178)]
    [InlineData("'2.5years'", 500_000)]
    [InlineData("'1 week'", 3846)]
    [InlineData("'5e3 posts'", 5000)]
    public void Times_are_read(string written, long posts) =>
        Assert.Equal(posts, Scenario.Parse($"duration = {written}").Model.Duration.ToPosts(100));

    [Theory]
    [InlineData("pull = { from = 0.2, to = 0.3, step = 0.025 }", "0.2 0.225 0.25 0.275 0.3")]
    [InlineData("pull = { from = 0.3, to = 0, step = -0.1 }", "0.3 0.2 0.1 0")]
    [InlineData("pull = { from = 0, to = 1, step = 0.4 }", "0 0.4 0.8")]
    [InlineData("pull = { from = 0, to = 1, count = 4 }", "0 0.333333333333 0.666666666667 1")]
    [InlineData("hard_cost = { from = 0.1, to = 100, count = 4, scale = 'log' }", "0.1 1 10 100")]
    [InlineData("agents = { from = 2, to = 32, count = 5, log = true }", "2 4 8 16 32")]
    [InlineData("duration = { from = '6 months', to = '2 years', step = '6 months' }", "100000 200000 300000 400000")]
    [InlineData("pull = 0.5", "0.5")]
    public void Ranges_are_decimal_and_include_their_end(string sweep, string values)
    {
        var grid = new Grid(Scenario.Parse($"[sweep]\n{sweep}"));
        Assert.Equal(values, string.Join(' ', grid.AllCells.Select(cell => grid.PlainValuesOf(cell)[0])));
    }

    [Theory]
    [InlineData("[model]\nwindow_widht = 1", "scenario:2: window_widht: unknown key; did you mean window_width?")]
    [InlineData("[model]\npull = 1.5", "scenario:2: pull: 1.5 is out of range; allowed: a number from 0 to 1")]
    [InlineData("[model]\npull = nan", "pull: nan is not a number")]
    [InlineData("[model]\nnoise = inf", "noise: inf is not a number")]
    [InlineData("[model]\nagents = 2.5", "a whole number from 2 to 65000")]
    [InlineData("[model]\nrules = 'txt'", "did you mean text?")]
    [InlineData("[model]\npull = 0,5", "scenario:2: pull = 0,5: this looks like a decimal comma")]
    [InlineData("[model]\npull = '0,5'", "decimal comma")]
    [InlineData("[sweep]\nhard_cost = [0,25, 1,5]", "decimal comma")]
    [InlineData("duration = 10,000,000", "a comma inside a number")]
    [InlineData("name = “x”", "curly quotes")]
    [InlineData("duration = 50 years", "text needs quotes")]
    [InlineData("duration = '5 fortnights'", "is not a time")]
    [InlineData("duration = 1e14", "allowed: 1 to 8000000000 posts")]
    [InlineData("pull = 0.5", "belongs under [model]")]
    [InlineData("[model]\nseed = 2", "belongs at the top")]
    [InlineData("seed = 1\nSeed = 2", "scenario:2: Seed: given twice")]
    [InlineData("[model]\npull = 0.3\n[model]\nnoise = 2", "scenario:3: model: given twice")]
    [InlineData("model = { pull = 0.3 }\n[Model]\nnoise = 2", "scenario:2: Model: given twice")]
    [InlineData("[model", "scenario:1: [model: not valid TOML")]
    [InlineData("[sweep]\npull = { from = 0, to = 1, step = 0 }", "the step is 0")]
    [InlineData("[sweep]\npull = { from = 0, to = 1, step = -0.1 }", "leads away")]
    [InlineData("[sweep]\npull = { from = 0, to = 1, step = 1e-12 }", "too many values")]
    [InlineData("[sweep]\npull = { from = 0, to = 1, count = 3, scale = 'log' }", "above 0")]
    [InlineData("[sweep]\npull = []", "empty")]
    [InlineData("[sweep]\npull = [0.5, 0.50]", "listed twice")]
    [InlineData(
        "[sweep]\npull = { from = 0, to = 1, count = 2000 }\nnoise = { from = 0, to = 1, count = 2000 }",
        "4000000 cells; allowed: up to 1000000"
    )]
    [InlineData("[model]\nagents = 60000\nidentities = 64\ntopics = 64", "MB a thread")]
    [InlineData("trajectories = '1e-28 years'", "less than one post")]
    [InlineData("trajectories = '999999999999999 years'", "too long")]
    [InlineData("[sweep]\nrecent_period = ['1 day', '999999999999999 years']", "too long")]
    [InlineData("[[intervention]]\nkind = 'cost_hike'\nat = 0\nlasts = '1e-9 days'", "less than one post")]
    [InlineData("trajectories = 10", "stored attitudes a run")]
    [InlineData("[[intervention]]\nkind = 'cost_hike'", "either at or after_onset")]
    [InlineData(
        "[[intervention]]\nkind = 'cost_hike'\nat = '51 years'",
        "scenario:3: at: 51 years is past the end of the run"
    )]
    [InlineData("[sweep]\nduration = [100, 10]\n[[intervention]]\nkind = 'cost_hike'\nat = 50", "past the end")]
    [InlineData("[[intervention]]\nkind = 'balance_attention'\nat = 0\nstrength = 2", "strength: 2 is out of range")]
    [InlineData("[[intervention]]\nkind = 'cost_hike'\nat = 0\nreach = 0.5", "only moderate_elites")]
    [InlineData("[[intervention]]\narm = 'Baseline'\nkind = 'cost_hike'\nat = 0", "choose another name")]
    [InlineData(
        "[sweep]\n'cost_hike.strenght' = [1]\n[[intervention]]\nkind = 'cost_hike'\nat = 0",
        "did you mean cost_hike.strength?"
    )]
    public void Mistakes_are_named(string toml, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Scenario.Parse(toml)).Message);

    [Fact]
    public void All_mistakes_come_at_once_and_none_twice()
    {
        const string Toml =
            "replicates = 0\n[model]\npul = 1\nnoise = -1\n[sweep]\npull = [0.1, 0.2]\n"
            + "[[intervention]]\nkind = 'cost_hike'\nat = 2e7";
        Assert.Equal(
            ["scenario:1", "scenario:3", "scenario:4", "scenario:9"],
            Assert.Throws<InputException>(() => Scenario.Parse(Toml)).Problems.Select(problem => problem[..10])
        );
    }

    [Fact]
    public void A_combined_arm_shares_swept_timing_and_names_the_kind_for_strength()
    {
        var grid = new Grid(
            Scenario.Parse(
                """
                intervention = [{ arm = "both", kind = "cost_hike" }, { arm = "Both", kind = "set_window" }]
                sweep = { "both.at" = [7], "both.set_window.strength" = [2] }
                """
            )
        );
        Assert.Equal(
            [(50, 7), (2, 7)],
            grid.ConditionOf(0, 1).Interventions.Select(each => (each.Strength, each.At.Value.ToPosts(100)))
        );
    }

    [Fact]
    public void Every_shipped_scenario_is_valid() =>
        Assert.All(
            Directory.GetFiles(Path.Combine(Scratch.Repository, "scenarios"), "*.toml", SearchOption.AllDirectories),
            file => Assert.NotEqual("Untitled study", Scenario.Load(file).Name)
        );

    [Fact]
    public void Every_model_property_has_a_key_that_the_manual_lists()
    {
        var manual = File.ReadAllText(Path.Combine(Scratch.Repository, "docs", "model.md"));
        Assert.Equal(
            typeof(ModelSettings).GetProperties().Select(property => Words.Of(property.Name)).Order(),
            Parameters.ByKey.Keys.Append("groups").Order()
        );
        Assert.All(Parameters.ByKey.Keys, key => Assert.Contains($"`{key}`", manual));
    }

    private static string Resolved(string toml) => Manifest.For(Scenario.Parse(toml)).ToJson();
}
