namespace Overton.Tests;

public class GraphFuzzTests
{
    [Theory]
    [InlineData(
        "graphml",
        "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key><graph edgedefault='directed'>"
            + "<node id='g'><graph><node id='a'><data key='name'>Ada Lovelace</data></node></graph></node>"
            + "<edge source='a' target='b' directed='false'><data key='w'>1</data></edge></graph></graphml>"
    )]
    [InlineData(
        "gexf",
        "<gexf><graph><attributes class='edge'><attribute id='0' title='weight'><default>2</default></attribute>"
            + "</attributes><nodes><node id='a' label='Ada Lovelace'/><node id='b' pid='a'/></nodes><edges>"
            + "<edge source='a' target='b'><attvalue for='0' value='3'/></edge></edges></graph></gexf>"
    )]
    [InlineData(
        "gml",
        "Creator \"x\"\n# c\ngraph [ directed 1 node [ id 1 label \"a&amp;\" g [ x 1 ] ] node [ id 2 ]\n"
            + "edge [ source 1 target 2 value 2 ] ]"
    )]
    [InlineData(
        "pajek",
        "*Vertices 2\n1 \"a b\"\n*Arcs :1\n1 2 0.5\n*Edgeslist\n1 2\n*Matrix\n0 1\n2 0\n*Vector\n*Vertices 2\n"
    )]
    [InlineData(
        "matrix_market",
        "%%MatrixMarket matrix coordinate real symmetric\n% a comment\n3 3 2\n2 1 0.5\n3 2 1\n",
        "%%MatrixMarket matrix array integer general\n2 2\n0\n3\n1\n0\n"
    )]
    [InlineData(
        "json",
        """{"directed":true,"nodes":[{"id":"a"},{"id":[1,2]}],"links":[{"source":{"id":"a"},"target":[1,2]}]}""",
        """{"nodes":[{"name":"Ada Lovelace"},{"name":"b"}],"edges":[{"source":0,"target":1,"data":{"weight":2}}]}"""
    )]
    public void A_changed_file_is_read_or_refused(string format, params string[] samples) =>
        Fuzzer.Run(samples, text => Accepts(format, text));

    private static bool Accepts(string format, string text)
    {
        var bytes = System.Text.Encoding.UTF8.GetBytes(text);
        var options = new NetworkOptions { Format = format };
        var input = new NetworkInput("n", bytes, options);
        _ = GraphFormats.All.Count(each => each.Recognises(input));

        var network = NetworkFormats.Read(bytes, "n", options);
        Assert.InRange(network.Graph.Edges, 1, text.Length);
        Assert.Equal(network.Ids.Count, network.Ids.Distinct().Count());
        return true;
    }
}
