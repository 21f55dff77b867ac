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
        new ThreadScript(shape, network.Graph, 1, 1).WriteNextBlock();
        Assert.InRange(network.Graph.Edges, 1, 2 * text.Length);
        return true;
    }
}
