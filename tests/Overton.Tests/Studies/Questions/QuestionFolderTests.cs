namespace Overton.Tests;

public sealed class QuestionFolderTests : IDisposable
{
    private const string Arm = """
        duration = 200
        replicates = 2
        model = { agents = 10, recent_period = 50, window_width = 1 }
        intervention = [{ arm = "el", kind = "moderate_elites", at = 20 }]

        """;

    private const string Threshold = Arm + "threshold = { key = 'el.strength', from = 0, to = 1, target = 0.5 }";
    private const string Search =
        Arm + "search = { minimise = ['elite_pull'], budget = 240, 'el.reach' = { from = 0, to = 0.5 } }";
    private const string Sensitivity =
        Arm + "sample = { points = 8, pull = { from = 0, to = 1 } }\nsensitivity = { measure = 'spread' }";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Threshold, "target = 0.5", "target = 0.2", "threshold.target was 0.5, and is now 0.2")]
    [InlineData(Search, "to = 0.5", "to = 0.25", "the range of el.reach")]
    [InlineData(Search, "window_width = 1", "window_width = 2", "window_width was 1, and is now 2")]
    [InlineData(Search, "at = 20", "at = 30", "arm el was")]
    [InlineData(Search, "elite_pull", "spread", "search.minimise was")]
    [InlineData(Sensitivity, "spread", "latent", "sensitivity.measure was spread")]
    public async Task Another_question_replaces_an_answer_only_on_request(
        string toml,
        string was,
        string now,
        string why
    )
    {
        await Answer(toml);
        var before = _scratch.Snapshot();

        var refusal = await Assert.ThrowsAsync<InputException>(() => Answer(toml.Replace(was, now)));

        Assert.Contains(why, refusal.Message);
        Assert.Equal(before, _scratch.Snapshot());
        File.Delete(refusal.Message.Split("delete ")[^1]);
        await Answer(toml.Replace(was, now));
        Assert.NotEqual(before, _scratch.Snapshot());
    }

    [Theory]
    [InlineData(Threshold, "target = 0.5", "target = 0.5, confirm = 6")]
    [InlineData(Search, "240, 'el.reach' = { from = 0, to = 0.5", "300, 'el.reach' = { from = 0, to = 1")]
    [InlineData(Sensitivity, "duration", "name = 'Renamed'\nduration")]
    public async Task The_same_question_grows_in_its_folder(string toml, string was, string now)
    {
        await Answer(toml);
        var journals = Directory.GetFiles(_scratch.Root, "*.runs", SearchOption.AllDirectories).Length;
        await Answer(toml.Replace(was, now).Replace("replicates = 2", "replicates = 3"));
        Assert.True(Directory.GetFiles(_scratch.Root, "*.runs", SearchOption.AllDirectories).Length > journals);
    }

    [Fact]
    public async Task Another_command_is_sent_to_another_folder()
    {
        await Answer(Threshold);
        var before = _scratch.Snapshot();
        Assert.Contains("use another folder", (await Assert.ThrowsAsync<InputException>(() => Answer(Search))).Message);
        Assert.Contains("use another folder", Assert.Throws<InputException>(() => _scratch.Study("out", Arm)).Message);
        Assert.Equal(before, _scratch.Snapshot());
        Assert.Equal(4, _scratch.Study("other", Arm));
    }

    [Fact]
    public void A_study_cannot_begin_where_a_question_has_only_just_taken_the_folder()
    {
        using (OutputFiles.OpenAboveStudies(_scratch["out"], [OutputFiles.Finalists], default))
        {
            Assert.Contains("already running", Assert.Throws<InputException>(() => _scratch.Study("out", Arm)).Message);
            Assert.False(File.Exists(_scratch["out/manifest.json"]));
        }

        Assert.Equal(4, _scratch.Study("out", Arm));
    }

    private Task Answer(string toml) =>
        Scenario.Parse(toml) switch
        {
            { Threshold: not null } asked => Ask.ThresholdAsync(asked, _scratch["out"], threads: 1),
            { Search: not null } asked => Ask.SearchAsync(asked, _scratch["out"], threads: 1),
            var asked => Ask.SensitivityAsync(asked, _scratch["out"], threads: 1),
        };
}
