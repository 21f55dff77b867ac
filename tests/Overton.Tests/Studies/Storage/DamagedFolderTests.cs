using System.Text.RegularExpressions;

namespace Overton.Tests;

/// <summary>Each refusal's advice is followed, to show that it leads out.</summary>
public sealed class DamagedFolderTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Scenario _scenario;

    public DamagedFolderTests()
    {
        _scratch.Write("in/ties.csv", "source,target\na,b\nb,c\nc,a");
        _scratch.Write("in/folk.csv", "id,group\na,left\nb,right\nc,left");
        const string Toml = "replicates = 1\nduration = 50\nmodel = { network = 'ties.csv', people = 'folk.csv' }";
        _scenario = Scenario.Load(_scratch.Write("in/s.toml", Toml));
        _scratch.Study("out", _scenario);
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("something else altogether")]
    public void Running_the_scenario_again_restores_any_or_all_of_the_inputs(string? damage)
    {
        var intact = _scratch.Snapshot("out");
        var files = Directory.GetFiles(_scratch["out/inputs"]);
        Assert.Equal(3, files.Length);
        foreach (var damaged in files.Chunk(1).Append(files))
        {
            Array.ForEach(damaged, damage is null ? File.Delete : path => File.WriteAllText(path, damage));
            Assert.Equal(0, _scratch.Study("out", _scenario));
            Assert.Equal(intact, _scratch.Snapshot("out"));
        }
    }

    [Theory]
    [InlineData("ties.csv", 0)]
    [InlineData("folk.csv", 2)]
    public void A_report_says_where_to_copy_a_lost_file(string name, int exitCode)
    {
        File.AppendAllText(CopyOf(name), "d,a");
        var report = _scratch.Run("report", "out", "--no-report").Fails(exitCode, $"copy of {name} is damaged");

        var advised = Regex.Match(report.Errors, @"copy that file to\s+(\S+)").Groups[1].Value;
        File.Copy(_scratch[$"in/{name}"], _scratch[advised], overwrite: true);
        Assert.Empty(ResultsFolder.Open(_scratch["out"]).LostInputs());
    }

    [Fact]
    public void A_report_restores_the_inputs_from_originals_in_the_current_folder()
    {
        var intact = _scratch.Snapshot("out/inputs");
        Directory.Delete(_scratch["out/inputs"], recursive: true);
        File.Copy(_scratch["in/ties.csv"], _scratch["ties.csv"]);
        File.Copy(_scratch["in/folk.csv"], _scratch["folk.csv"]);
        _scratch.Run("report", "out", "--no-report").Succeeds();
        Assert.Equal(intact, _scratch.Snapshot("out/inputs"));
    }

    [Fact]
    public void A_manifest_runs_on_its_stored_graph_and_the_lost_file_is_named()
    {
        File.Delete(CopyOf("ties.csv"));
        _scratch.Study("again", ManifestFile.ReadAsScenario(_scratch["out"]).Read());
        Assert.Equal(_scratch.Read("out/runs.csv"), _scratch.Read("again/runs.csv"));
        Assert.Contains("ties.csv is missing", Assert.Single(ResultsFolder.Open(_scratch["again"]).LostInputs()));
    }

    [Theory]
    [InlineData("{ \"runs.csv\": [")]
    [InlineData("\0\0\0\0\0")]
    [InlineData(null)]
    public void The_advice_for_a_damaged_or_lost_list_of_files_leads_out(string? damage)
    {
        var runs = _scratch.Read("out/runs.csv");
        File.Delete(_scratch["out/overton-files.json"]);
        if (damage is not null)
        {
            _scratch.Write("out/overton-files.json", damage);
        }

        var refusal = Assert.Throws<InputException>(() => _scratch.Study("out", _scenario));
        Assert.Contains("move it away, along with the tables (.csv and .parquet), report.html", refusal.Message);

        string[] advised = ["overton-files.json", "*.csv", "*.parquet"];
        Array.ForEach([.. advised.SelectMany(name => Directory.GetFiles(_scratch["out"], name))], File.Delete);
        Assert.Equal(0, _scratch.Study("out", _scenario));
        Assert.Equal(runs, _scratch.Read("out/runs.csv"));
    }

    private string CopyOf(string name) =>
        FileNetwork.CopyPath(_scratch["out"], FileNetwork.Sha256Of(File.ReadAllBytes(_scratch[$"in/{name}"])));
}
