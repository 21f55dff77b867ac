using System.IO.Compression;
using System.Text;

namespace Overton.Tests;

public class NetworkFuzzTests
{
    private static readonly string[] Samples =
    [
        "1,2\n2,3\n3,1\n",
        "Title\n\nSource;Target;Type;Weight\na;\"b;c\";Undirected;0,5\nb;a;Directed;2\n",
        "# c\n1\t2\t3\n2\t1\t1e-3\n",
        "a b {'weight': 0.5}\nb c {}\n",
        "sep=;\nx;y\n1;2\n",
        ",a,b,c\na,0,1,2\nb,1,0,0\nc,0,1,0\n",
        "0 1 1\n1 0 0\n0 1 0\n",
        "% sym positive\n1 2 1 1200000000\n2 3 2 1200000500\n",
        ",from,to,text\n0,#a,12.0,\"x\ny\"\n1,12,NA,\n2,1e+05,#a,z\n",
        "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key>"
            + "<graph edgedefault='undirected'><node id='a'/>"
            + "<edge source='a' target='b'><data key='w'>1</data></edge></graph></graphml>",
    ];

    private static readonly NetworkOptions[] Options =
    [
        new(),
        new(Header: true),
        new(Direction.Follows, Weighted: true, Header: false),
        new(Direction.Undirected, Weighted: false),
    ];

    [Fact]
    public void An_accepted_network_can_be_run() => Fuzzer.Run(Samples, Accepts);

    [Fact]
    public void A_damaged_worksheet_is_read_or_refused()
    {
        const string Sheet = "xl/worksheets/sheet1.xml";
        var workbook = File.ReadAllBytes(
            Path.Combine(Scratch.Repository, "tests/Overton.Tests/Fixtures/networks/edges.xlsx")
        );
        using var original = new StreamReader(new ZipArchive(new MemoryStream(workbook)).GetEntry(Sheet).Open());
        Fuzzer.Run([original.ReadToEnd()], xml =>
        {
            using var edited = new MemoryStream();
            edited.Write(workbook);
            using (var zip = new ZipArchive(edited, ZipArchiveMode.Update, leaveOpen: true))
            {
                zip.GetEntry(Sheet).Delete();
                using var entry = zip.CreateEntry(Sheet, CompressionLevel.NoCompression).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            return NetworkFile.Read("n.xlsx", edited.ToArray()).Edges.Length > 0;
        });
    }

    /// <summary>Release 1 read these kinds of file correctly, so their seeded results must stay.</summary>
    [Theory]
    [InlineData("", "{0},{1}\n", "")]
    [InlineData("source;target;weight\n", "p{0};p{1};{2}\n", "")]
    [InlineData("# Undirected graph\n", "{0}\t{1}\n", "")]
    [InlineData("", "{0} {1} {{'weight': {2}}}\n", "")]
    [InlineData(
        "<graphml><key id='w' for='edge' attr.name='weight'/><graph edgedefault='undirected'>",
        "<edge source='n{0}' target='n{1}'><data key='w'>{2}</data></edge>",
        "</graph></graphml>"
    )]
    public void Ordinary_files_give_the_graph_that_release_1_gave(string head, string row, string tail)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new RandomStream(seed, 1, Purpose.Samples);
            var text = new StringBuilder(head);
            for (var edge = 0; edge < 60; edge++)
            {
                text.AppendFormat(row, random.Below(15), random.Below(15), (1 + random.Below(9)) / 10.0);
            }

            var bytes = Encoding.UTF8.GetBytes(text + tail);
            Assert.Equal(
                Format1Network.Read(bytes, new NetworkOptions()).GraphId,
                NetworkFile.Read("n", bytes).GraphId
            );
        }
    }

    /// <summary>Tries the options in turn until one fits. The text's length varies which comes first.</summary>
    private static bool Accepts(string text) =>
        Enumerable.Range(text.Length, Options.Length).Any(turn => Accepts(text, Options[turn % Options.Length]));

    private static bool Accepts(string text, NetworkOptions options)
    {
        FileNetwork network;
        try
        {
            network = FileNetwork.Read(Encoding.UTF8.GetBytes(text), "", "n", options);
        }
        catch (InputException)
        {
            return false;
        }

        var shape = Shape.Of(new ModelSettings { Network = network });
        new ThreadScript(shape, network.Graph, 1, 1).WriteNextChunk();
        Assert.InRange(network.Graph.Edges, 1, 2 * text.Length);
        return true;
    }
}
