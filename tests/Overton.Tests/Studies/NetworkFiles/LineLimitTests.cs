using System.IO.Compression;
using System.Text;

namespace Overton.Tests;

public class LineLimitTests
{
    [Theory]
    [InlineData("a,b\n", ",", "n:2: this line is too long; allowed: up to 8 MB")]
    [InlineData("{\"nodes\": [{\"id\": \"", "x", "n:1: a value on this line is too long")]
    [InlineData("<a>,b\n", "<>", "n:2: this line is too long")]
    [InlineData("a,b\nb,\"", "a line of text\n", "n:2: a quote is not closed within 8 MB")]
    public void Endless_text_is_refused_packed_or_not(string start, string repeated, string message)
    {
        var text = new StringBuilder(start).Insert(start.Length, repeated, (9 << 20) / repeated.Length).ToString();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        Assert.Contains(message, NetworkFile.Refusal("n", text));
        Assert.Contains(message, Assert.Throws<InputException>(() => NetworkFile.Read("n", packed.ToArray())).Message);
    }

    [Fact]
    public void A_row_may_have_only_so_many_fields() =>
        Assert.Contains(
            "n:1: this row has too many fields",
            NetworkFile.Refusal("n", "a,b" + new string(',', 100_000))
        );

    [Fact]
    public void A_file_may_have_only_so_many_lines()
    {
        var limits = new LineLimits("n", isNested: false);
        var million = Encoding.ASCII.GetBytes(new string('\n', 1_000_000));
        for (var lines = 0; lines < LineLimits.MaxLines; lines += million.Length)
        {
            limits.Check(million);
        }

        Assert.Contains("too many lines", Assert.Throws<InputException>(() => limits.Check(million)).Message);
    }

    [Fact]
    public void Json_may_be_one_long_line()
    {
        var link = $$"""{"source": 1, "target": 2, "text": "{{new string('x', 1 << 20)}}"}""";
        var links = string.Join(',', Enumerable.Repeat(link, 9));
        var json = $$"""{"directed": true, "nodes": [{"id": 1}, {"id": 2}], "links": [{{links}}]}""";
        Assert.Equal("1>2", NetworkFile.Edges(NetworkFile.Read("n.json", json)));
    }
}
