using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class PeopleSweepTests : IDisposable
{
    private const string Shuffled = "{ file = 'real.csv', shuffle = true }";
    private const string Bold =
        "[[group]]\nname = 'Left'\npull = 0.9\n[[group]]\nname = 'bold'\nshare = 0.2\nstart = 1";

    private readonly Scratch _scratch = new();

    public PeopleSweepTests()
    {
        _scratch.Write(
            "ring.csv",
            "from,to\n" + string.Concat(Enumerable.Range(0, 10).Select(id => $"{id},{(id + 1) % 10}\n"))
        );
        _scratch.Write("real.csv", "id,group,party,pull\n0,right,left,\n1,left,right,0.1\n2,left,,\n");
        _scratch.Write("other.csv", "id,group\n5,centre\n6,left\n");
        _scratch.Write("more.csv", "id,group\n5,left\n6,left\nzed,left\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_group_gives_values_to_the_files_members_or_draws_from_the_others()
    {
        var model = Load($"people = 'real.csv'\n{Bold}").Model;
        Assert.Equal(["right", "left", "bold", "rest"], model.GroupNames);
        foreach (var replicate in Enumerable.Range(1, 10))
        {
            var people = new People(10, seed: 1, replicate);
            Assert.Equal([0, 1, 1], people.MembershipIn(model)[..3]);
            Assert.Equal(2, people.MembershipIn(model).Count(2));
            Assert.Equal([0.4, 0.1, 0.9], Enumerable.Range(0, 3).Select(person => people.TraitsOf(person, model).Pull));
        }
    }

    [Fact]
    public void Shuffling_moves_whole_rows_afresh_in_each_replicate()
    {
        var model = Load($"people = {Shuffled}").Model;
        HashSet<int> places = [];
        foreach (var replicate in Enumerable.Range(1, 100))
        {
            var people = new People(10, seed: 1, replicate);
            var place = Enumerable.Range(0, 10).Single(person => people.TraitsOf(person, model).Pull == 0.1);
            Assert.Equal("left", model.GroupNames[people.MembershipIn(model)[place]]);
            places.Add(place);
        }

        Assert.Equal(10, places.Count);
    }

    [Fact]
    public async Task A_swept_file_gives_the_runs_that_it_gives_alone()
    {
        string[] files =
        [
            "'other.csv'",
            "'real.csv'",
            Shuffled,
            "{ file = 'real.csv', columns = { group = 'party' } }",
        ];
        var swept = await Study.RunAsync(Load($"[sweep]\npeople = [{string.Join(',', files)}]\n{Bold}"), _scratch["a"]);
        foreach (var run in swept.ReadRuns())
        {
            var model = Load($"people = {files[run.Cell - 1]}\n{Bold}").Model;
            var alone = new Simulation(model, replicate: run.Replicate).Finish();
            Assert.Equivalent(alone.Topics, run.Result.Topics, strict: true);
            Assert.All(alone.Groups, group =>
                Assert.Equivalent(group, run.Result.Groups.Single(each => each.Name == group.Name), strict: true)
            );
        }

        Assert.Equal(
            ["other.csv", "real.csv", "real.csv (shuffled)", "real.csv, group = party"],
            _scratch.Csv("a/cells.csv").Select(row => row["people"])
        );
    }

    [Fact]
    public void The_sweep_grows_and_repeats_without_its_files()
    {
        Scenario Sweeping(string files) => Load($"[sweep]\npeople = [{files}]\n{Bold}");

        _scratch.Study("a", Sweeping("'real.csv'"));
        Assert.Equal(2, _scratch.Study("a", Sweeping($"{Shuffled}, 'real.csv'")));
        var wider = Sweeping($"{Shuffled}, 'real.csv', 'other.csv'");
        Assert.Contains("no group centre", Assert.Throws<InputException>(() => _scratch.Study("a", wider)).Message);

        _scratch.Study("b", wider);
        File.Delete(_scratch["real.csv"]);
        File.Delete(_scratch["other.csv"]);
        _scratch.Study("c", ManifestFile.ReadAsScenario(_scratch["b"]).Read(), threads: 2);
        _scratch.AssertSameTables("b", "c");
        Assert.True(new Replay(ResultsFolder.Open(_scratch["c"]), run: 2, every: null, default).WasCompared);
    }

    [Theory]
    [InlineData("[sweep]\npeople = ['real.csv', { file = 'real.csv' }]", "real.csv is listed twice")]
    [InlineData("[sweep]\npeople = ['real.csv', 'more.csv']", "differ in the people whom they add")]
    [InlineData("[sweep]\npeople = ['real.csv', 'lost.csv']\n" + Bold, "lost.csv")]
    [InlineData("[sample]\npoints = 4\npeople = { from = 1, to = 2 }", "a range needs numbers")]
    [InlineData("people = { file = 'real.csv', shuffle = 2 }", "people.shuffle")]
    [InlineData("people = 'real.csv'\n[[group]]\nname = 'left'\nshare = 0.2", "says who is in left")]
    [InlineData("people = 'real.csv'\n[[group]]\nname = 'lfet'", "a group of the file of people: right, left")]
    [InlineData("people = 'real.csv'\n[sweep]\n'a.share' = [0, 0.8]\n[[group]]\nname = 'a'", "leaves only 7 of 10")]
    public void A_mistake_is_refused_once(string settings, string message) =>
        Assert.Contains(message, Assert.Single(Assert.Throws<InputException>(() => Load(settings)).Problems));

    [Fact]
    public void Compare_and_the_page_say_whom_an_arm_harms()
    {
        // Only those who start far outside the window are made to hold their tongues.
        const string Text = """
            replicates = 12
            duration = 4000
            model = { agents = 12, other_memory = 8, self_memory = 4, recent_period = 1000 }
            sweep = { "far.share" = [0, 0.5] }
            intervention = [{ arm = "cost", kind = "cost_hike", at = 2000 }]
            group = [
                { name = "far", start = 3, self_weight = 1, hard_cost = 0, soft_cost = 0 },
                { name = "calm", share = 0.25, self_weight = 0 },
            ]
            """;
        _scratch.Study("a", Text);
        using (var store = new RunStore(ResultsFolder.Open(_scratch["a"]), default))
        {
            Assert.Matches(
                "clearly worse .*“far” in .*unsaid attitudes; .* for “calm”",
                Assert.Single(GroupScores.ForWhom(GroupScores.AllOf(store)))
            );
            Assert.Contains(
                "--group NAME",
                new ComparisonText(new(new(store, "cost", "baseline"), default)).Notes().Last()
            );
            var unknown = Assert.Throws<InputException>(() => new ArmPairs(store, "cost", "baseline", "fra"));
            Assert.Contains("allowed: far, calm, rest", unknown.Message);
        }

        var text = _scratch
            .Run("compare", "a", "cost", "baseline", "--group", "FAR", "--out", "c.csv")
            .Succeeds()
            .Output;
        Assert.DoesNotContain("not finished", text);
        var compared = _scratch
            .Csv("c.csv")
            .Single(row => row["cell"] == "" && row["measure"] == "beyond" && row["topic"] == "1");
        Assert.Equal("12", compared["pairs"]);
        Assert.Equal("far", compared["group"]);
    }

    private Scenario Load(string settings) =>
        Scenario.Load(
            _scratch.Write(
                "s.toml",
                $"replicates = 2\nduration = 1000\n[model]\nother_memory = 8\nnetwork = 'ring.csv'\n{settings}"
            )
        );
}
