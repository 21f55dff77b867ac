using System.IO.Compression;
using System.Text;

namespace Overton.Tests;

/// <summary>Archives and encodings, which lie in front of every reader.</summary>
public sealed class ContainerTests
{
    private static readonly byte[] Edges = "source,target\na,b\nb,c\n"u8.ToArray();

    [Fact]
    public void A_network_is_read_out_of_gzip_and_zip()
    {
        byte[][] archives =
        [
            Gzip(Edges),
            [.. Gzip(Edges[..18]), .. Gzip(Edges[18..])],
            Zip(
                new()
                {
                    ["data/n.csv"] = Edges,
                    ["README.txt"] = [1],
                    ["__MACOSX/data/._n.csv"] = [1],
                }
            ),
            Zip(new() { ["n.csv.gz"] = Gzip(Edges) }),
        ];
        Assert.All(archives, archive => Assert.Equal("a>b b>c", NetworkFile.Edges(NetworkFile.Read("n", archive))));
    }

    [Fact]
    public void A_cut_archive_is_never_taken_for_a_smaller_network()
    {
        var many = Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Range(0, 300).Select(person => $"{person % 41},{person % 37}\n"))
        );
        foreach (var whole in (byte[][])[Gzip(many), Zip(new() { ["n.csv"] = many })])
        {
            Assert.All(Enumerable.Range(4, whole.Length - 4), length =>
                Assert.Contains("damaged", Refusal(whole[..length]))
            );
        }
    }

    [Fact]
    public void Archives_that_are_ambiguous_or_too_deep_are_refused()
    {
        Assert.Contains("holds 2 files (a.csv, b.csv)", Refusal(Zip(new() { ["a.csv"] = Edges, ["b.csv"] = Edges })));
        Assert.Contains("more than 2 deep", Refusal(Gzip(Gzip(Gzip(Edges)))));
        Assert.Contains("bzip2", Refusal([.. "BZh91AY&SY"u8]));
    }

    [Fact]
    public void An_archive_past_the_limit_is_refused_without_being_kept()
    {
        var megabyte = Gzip([.. new byte[1 << 20], (byte)'\n']);
        byte[] bomb = [.. Enumerable.Repeat(megabyte, 600).SelectMany(part => part)];
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("too large once unpacked", Refusal(bomb));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void A_legacy_encoding_is_named_or_said_to_be_assumed()
    {
        var bytes = TextEncoding.Named("cp1251").GetBytes("source,target\nИван,Пётр\n");
        Assert.Equal(["Иван", "Пётр"], NetworkFile.Read("n", bytes, "encoding = 'windows-1251'").Ids);
        Assert.Contains("windows-1252 assumed", NetworkFile.Read("n", bytes).Summary);
        Assert.Contains("n:2: some bytes are not valid in the encoding utf-8", Refusal(bytes, "encoding = 'utf8'"));
        Assert.Contains("is not known", Refusal(bytes, "encoding = 'klingon'"));
    }

    [Fact]
    public void Mixed_encodings_are_refused_at_their_line() =>
        Assert.Contains(
            "n:3: this line is not UTF-8",
            Refusal([.. "source,target\nZoë,José\nZo"u8, 0xeb, .. ",José\n"u8])
        );

    [Fact]
    public void A_scenario_in_a_legacy_encoding_says_what_was_assumed()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["s.toml"], TextEncoding.Named("cp1251").GetBytes("name = 'Иван'"));
        Assert.Contains("read as windows-1252", ScenarioWarnings.Of(Scenario.Load(scratch["s.toml"])).Single());
    }

    private static string Refusal(byte[] bytes, string options = "") =>
        Assert.Throws<InputException>(() => NetworkFile.Read("n", bytes, options)).Message;

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Zip(Dictionary<string, byte[]> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
