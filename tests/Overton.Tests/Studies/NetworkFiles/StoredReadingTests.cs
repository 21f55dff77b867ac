namespace Overton.Tests;

/// <summary>No change of reader may change a stored study.</summary>
public sealed class StoredReadingTests : IDisposable
{
    private const string Folder = "format-1-misread";

    private readonly Scratch _scratch = new();

    public StoredReadingTests()
    {
        var fixtures = Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures");
        var files = Directory
            .GetFiles(fixtures, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(fixtures, file));
        foreach (var name in files.Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            File.Copy(Path.Combine(fixtures, name), _scratch.Write(name, ""), overwrite: true);
        }
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_format_1_folder_keeps_its_misreading_and_is_never_mixed_with_the_new_one()
    {
        var runs = _scratch.Csv($"{Folder}/runs.csv");
        var people = _scratch.Read($"{Folder}/people.csv");
        _scratch.AssertRefuses(
            ["run", $"{Folder}.toml", "--out", Folder, "--set", "replicates=3"],
            "is now read differently"
        );

        // The first time its graph is read as it was then, and the second time it is the stored one.
        foreach (var replicates in (int[])[3, 4])
        {
            Assert.Equal(
                1,
                _scratch.Study(
                    Folder,
                    ManifestFile.ReadAsScenario(_scratch[Folder]).Set($"replicates={replicates}").Read()
                )
            );
            Assert.Subset(_scratch.Csv($"{Folder}/runs.csv")[1].ToHashSet(), runs[1].ToHashSet());
            Assert.Equal(people, _scratch.Read($"{Folder}/people.csv"));
        }

        Assert.Contains("exactly as stored", _scratch.Run("replay", Folder, "4").Succeeds().Output);
        File.Delete(Directory.GetFiles(_scratch[$"{Folder}/inputs"], "*.graph").Single());
        _scratch.AssertRefuses(["report", Folder], "no longer gives the graph of these runs");
    }

    [Fact]
    public void Other_options_on_a_manifest_read_the_file_afresh()
    {
        _scratch.Write("n.csv", "source,target\na,b\nb,c");
        _scratch.Study(
            "a",
            Scenario.Load(_scratch.Write("s.toml", "replicates = 1\nduration = 50\nmodel = { network = 'n.csv' }"))
        );
        var changed = ManifestFile.ReadAsScenario(_scratch["a"]).Set("network.direction=follows").Read();
        Assert.Equal("b>a c>b", NetworkFile.Edges(changed.NetworkFiles.Single().Contents));
    }

    [Fact]
    public async Task The_report_draws_degrees_and_parquet_has_the_ids_as_they_are()
    {
        _scratch.Write("n.csv", "source,target\n@ada,-5\n@ada,=x\n@ada,bo\nbo,@ada");
        _scratch
            .Run(
                "run",
                _scratch.Write("s.toml", "replicates = 1\nduration = 50\nmodel = { network = 'n.csv' }"),
                "--out",
                "a"
            )
            .Succeeds();
        var followers = _scratch
            .Csv("a/figures/degrees.csv")
            .Where(row => row["series"].StartsWith("followers", StringComparison.Ordinal));
        Assert.Equal(["0: 50", "1: 25", "2–3: 25"], followers.Select(row => $"{row["x"]}: {row["value"]}"));

        await using var reader = await Parquet.ParquetReader.CreateAsync(_scratch["a/people.parquet"]);
        using var group = reader.OpenRowGroupReader(0);
        var ids = new string[4];
        await group.ReadAsync(reader.Schema.FindDataField("id"), ids.AsMemory());
        Assert.Equal(["-5", "=x", "@ada", "bo"], ids);
    }
}
