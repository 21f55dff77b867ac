using Parquet;

namespace Overton.Tests;

public sealed class StorageTests : IDisposable
{
    public const string Sweep = """
        name = "Small"
        replicates = 3
        duration = 4000
        [model]
        agents = 12
        other_memory = 8
        self_memory = 4
        [sweep]
        window_width = [0.5, 1, 4]
        "late.after_onset" = [0, 500]
        [[intervention]]
        arm = "late"
        kind = "balance_attention"
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Tables_have_the_agreed_columns_and_a_shared_baseline_is_computed_once()
    {
        Assert.Equal((3 + 6) * 3, _scratch.Study("a", Sweep));
        Assert.StartsWith(
            "run,cell,arm,replicate,window_width,late.after_onset,outcome,onset,intervened_at,"
                + "spread_1,latent_1,latent_outside_1,spread_2,",
            _scratch.Read("a/runs.csv")
        );
        Assert.Equal(
            Enumerable.Range(1, 36).Select(run => $"{run}"),
            _scratch.Csv("a/runs.csv").Select(row => row["run"])
        );
        Assert.Equal((12, 6), (_scratch.Csv("a/cells.csv").Count, _scratch.Csv("a/effects.csv").Count));
        Assert.All(_scratch.Csv("a/cells.csv"), cell =>
            Assert.Equal(
                _scratch
                    .Csv("a/runs.csv")
                    .Count(run => (run["cell"], run["arm"], run["outcome"]) == (cell["cell"], cell["arm"], "runaway"))
                    / 3.0,
                double.Parse(cell["runaway"]),
                1e-6
            )
        );
    }

    [Fact]
    public void A_run_gives_the_same_row_alone_as_in_a_sweep()
    {
        _scratch.Study("sweep", Sweep);
        _scratch.Study(
            "alone",
            "replicates = 2\nduration = 4000\n[model]\nagents = 12\nother_memory = 8\nself_memory = 4\nwindow_width = 1"
        );
        var inSweep = _scratch
            .Csv("sweep/runs.csv")
            .First(row => (row["window_width"], row["arm"], row["replicate"]) == ("1", "baseline", "2"));
        Assert.All(_scratch.Csv("alone/runs.csv")[1].Skip(2), column =>
            Assert.Equal(column.Value, inSweep[column.Key])
        );
    }

    [Fact]
    public void More_replicates_or_values_compute_only_what_is_new()
    {
        var grown = Sweep.Replace("replicates = 3", "replicates = 4").Replace("[0.5, 1, 4]", "[4, 2, 1.0, 0.5]");
        _scratch.Study("a", Sweep);
        Assert.Equal(0, _scratch.Study("a", Sweep.Replace("duration = 4000", "duration = '2 months'")));
        Assert.Equal((12 * 4) - 27, _scratch.Study("a", grown));
        _scratch.Study("fresh", grown);
        _scratch.AssertSameTables("fresh", "a");
    }

    [Theory]
    [InlineData("self_memory = 4", "self_memory = 5", "self_memory was 4, and is now 5")]
    [InlineData("replicates = 3", "replicates = 3\nseed = 2", "seed was 1, and is now 2")]
    [InlineData("replicates = 3", "replicates = 2", "replicates was 3")]
    [InlineData("[0.5, 1, 4]", "[0.5, 1, 5]", "no longer has 4")]
    [InlineData("[sweep]", "[sweep]\npull = [0.4, 0.5]", "pull was 0.4, and is now swept")]
    [InlineData("kind =", "strength = 0.5\nkind =", "arm late was")]
    public void Any_other_change_is_refused_and_named(string old, string changed, string message)
    {
        _scratch.Study("a", Sweep);
        var before = _scratch.Read("a/manifest.json");
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => _scratch.Study("a", Sweep.Replace(old, changed))).Message
        );
        Assert.Equal(before, _scratch.Read("a/manifest.json"));
    }

    [Theory]
    [InlineData("\"engine_version\": ", "\"engine_version\": 9", "engine_version was 9")]
    [InlineData("\"format_version\": ", "\"format_version\": 9", "from a later Overton")]
    [InlineData("\"scenario\"", "scenario", "damaged")]
    public void A_manifest_of_another_version_or_a_damaged_one_is_refused(string old, string changed, string message)
    {
        _scratch.Study("a", Sweep);
        _scratch.Write("a/manifest.json", _scratch.Read("a/manifest.json").Replace(old, changed));
        Assert.Contains(message, Assert.Throws<InputException>(() => _scratch.Study("a", Sweep)).Message);
    }

    [Fact]
    public void Another_study_s_journal_or_tables_are_neither_mixed_in_nor_overwritten()
    {
        _scratch.Study("a", Sweep);
        _scratch.Study("b", "seed = 2\n" + Sweep);
        File.Copy(Journal("b"), _scratch["a/journal/copied.runs"]);
        Assert.Contains("another study", Assert.Throws<InputException>(() => _scratch.Study("a", Sweep)).Message);

        _scratch.Write("mine/runs.csv", "precious");
        Assert.Throws<InputException>(() => _scratch.Study("mine", Sweep));
        Assert.Equal("precious", _scratch.Read("mine/runs.csv"));
    }

    [Theory]
    [InlineData("torn", 1)]
    [InlineData("flipped", 1)]
    [InlineData("zeros after", 0)]
    [InlineData("torn header", 27)]
    public void Damage_costs_only_the_damaged_runs(string damage, int redone)
    {
        _scratch.Study("whole", Sweep);
        _scratch.Study("a", Sweep);
        var bytes = File.ReadAllBytes(Journal("a"));
        bytes[bytes.Length / 2] ^= (byte)(damage == "flipped" ? 4 : 0);
        File.WriteAllBytes(
            Journal("a"),
            damage switch
            {
                "torn" => bytes[..^5],
                "torn header" => bytes[..9],
                "zeros after" => [.. bytes, .. new byte[999]],
                _ => bytes,
            }
        );
        Assert.Equal(redone, _scratch.Study("a", Sweep));
        _scratch.AssertSameTables("whole", "a");
    }

    [Fact]
    public async Task Trajectories_are_stored_on_request_and_a_lost_one_is_made_again()
    {
        _scratch.Study("a", "trajectories = 1500\n" + Sweep);
        var bytes = File.ReadAllBytes(_scratch["a/trajectories.parquet"]);
        await using (var reader = await ParquetReader.CreateAsync(new MemoryStream(bytes)))
        {
            Assert.Equal(
                ["run", "time", "person", "topic", "identity", "attitude", "share"],
                reader.Schema.Fields.Select(field => field.Name)
            );
            Assert.Equal(36 * 4 * 12 * 2 * 2, reader.RowGroups.Sum(group => group.RowCount));
        }

        var stored = Studies.Storage.SectionFile.PathBeside(Journal("a"));
        File.WriteAllBytes(stored, File.ReadAllBytes(stored)[..5000]);
        _scratch.Study("a", "trajectories = 1500\n" + Sweep);
        Assert.Equal(bytes, File.ReadAllBytes(_scratch["a/trajectories.parquet"]));
    }

    [Fact]
    public void Cells_with_fewer_topics_leave_the_other_columns_empty()
    {
        _scratch.Study("a", "replicates = 1\nduration = 100\n[sweep]\ntopics = [1, 3]");
        Assert.Equal([true, false], _scratch.Csv("a/runs.csv").Select(row => row["spread_3"] == ""));
    }

    [Fact]
    public void A_failing_store_stops_the_run_with_its_own_error()
    {
        var design = new Design(Scenario.Parse(Sweep));
        var runner = new StudyRunner(design);
        Assert.Equal(
            "full",
            Assert.Throws<IOException>(() => runner.Run(3, _ => throw new IOException("full"), null, default)).Message
        );
    }

    private string Journal(string folder) => Directory.GetFiles(_scratch[$"{folder}/journal"], "*.runs").Single();
}
