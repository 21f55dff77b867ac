using System.Text;

namespace Overton.Tests;

public class GraphFormatTests
{
    private const string Market = "%%MatrixMarket matrix ";
    private const string GmlNodes = "node [ id 1 ] node [ id 2 ] ";

    private static readonly string Fixtures = Path.Combine(Scratch.Repository, "tests/Overton.Tests/Fixtures/networks");

    [Theory]
    [InlineData("igraph_names.graphml", 2, "ada>bo")]
    [InlineData("nested.graphml", 4, "a>b b>c c>d d>c")]
    [InlineData("symmetric_pattern.mtx", 3, "1>2 2>1 2>3 3>2")]
    [InlineData("node_link.json", 3, "ada>bo bo>cy")]
    [InlineData("small.gml", 2, "1>2")]
    [InlineData("small.gexf", 2, "a>b")]
    [InlineData("pajek.net", 3, "ada>bo bo>ada bo>cy cy>bo")]
    public void An_example_is_read_whatever_its_name_and_encoding(string file, int people, string edges)
    {
        var text = File.ReadAllText(Path.Combine(Fixtures, file));
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes("\r\n" + text.ReplaceLineEndings("\r\n"))];
            var network = NetworkFile.Read("n.txt", bytes);
            Assert.Equal(people, network.Ids.Count);
            Assert.Equal(edges, NetworkFile.Edges(network));
        }

        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read(file, text)));
    }

    [Theory]
    [InlineData("guess.gdf", "GDF")]
    [InlineData("ucinet.dl", "DL")]
    [InlineData("graphviz.dot", "DOT")]
    [InlineData("igraph.lgl", "LGL")]
    public void An_unread_format_is_named_in_one_line(string file, string name)
    {
        var refusal = NetworkFile.Refusal("n.txt", File.ReadAllText(Path.Combine(Fixtures, file)));
        Assert.Contains($"this is {name}", refusal);
        Assert.DoesNotContain('\n', refusal);
    }

    [Theory]
    [InlineData("Creator \"x\"\ngraph [ " + GmlNodes + "edge [ source 1 target 2 value 3 ] ]", "1>2:3 2>1:3")]
    [InlineData("graph [ edge [ source 1 target 2 value 3 weight 2 ] directed 1 " + GmlNodes + "]", "1>2:2")]
    [InlineData(
        "graph [ directed 1 node [ id 1 label \"Zo&#235; [x]\" value 0 ] node [ id 2 label \"b\" value 1 ] "
            + "edge [ source 1 target 2 ] edge [ source 1 target 2 graphics [ width 2 ] ] ]",
        "Zoë [x]>b"
    )]
    [InlineData(
        "*Vertices 3\n1 \"a b\" 0.1\n2 \"a b\"\n*Arcs\n1 2 2 c Red\n2 3 c Blue",
        "a b (1)>a b (2):2 a b (2)>3:1"
    )]
    [InlineData("// saved today\n{\"links\":[{\"source\":1,\"target\":2}]}", "1>2 2>1")]
    [InlineData("% x\n*Network n\n*vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3", "1>2 1>3 2>3 3>2")]
    [InlineData("*Vertices 2\n*Matrix\n0 2\n0 0\n*Partition p\n*Vertices 2\n1\n2", "1>2:2")]
    [InlineData(Market + "coordinate real general\n% c\n3 3 3\n1 2 .5\n2 3 0\n3 3 -1", "1>2:0.5")]
    [InlineData("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "1>2 2>1")]
    [InlineData(Market + "array integer general\n2 2\n0\n3\n0\n0", "2>1:3")]
    [InlineData(Market + "array real symmetric\n3 3\n0\n0\n2\n0\n0\n0", "1>3:2 3>1:2")]
    [InlineData("""{"links":[{"source":1,"target":0,"value":2}],"nodes":[{"name":"a"},{"name":"b"}]}""", "a>b:2 b>a:2")]
    [InlineData("""{"directed":true,"nodes":[{"id":"x"},{"id":"a"}],"links":[{"source":0,"target":1}]}""", "x>a")]
    [InlineData("""{"directed":true,"nodes":[{"id":1},{"id":0}],"edges":[{"source":0,"target":1}]}""", "0>1")]
    [InlineData(
        "<gexf><graph><nodes><node id='g'/><node id='1' label='a' pid='g'/><node id='2' label='b'/></nodes><edges>"
            + "<edge source='1' target='2' weight='2'/><edge source='1' target='2' type='directed'/>"
            + "</edges></graph></gexf>",
        "a>b:3 b>a:2"
    )]
    [InlineData(
        "<graphml xmlns:y='y'><key id='d' for='node' yfiles.type='nodegraphics'/><graph><node id='n0'><data key='d'>"
            + "<y:ShapeNode><y:NodeLabel>ada<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id='n1'/>"
            + "<edge source='n0' target='n1'/></graph></graphml>",
        "ada>n1"
    )]
    public void Each_form_gives_its_edges(string text, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n", text)));

    [Theory]
    [InlineData("graph [ directed 1 edge [ source 1 target 2 weight 2 calls 5 ] ]")]
    [InlineData("""{"directed":true,"links":[{"source":1,"target":2,"weight":2,"calls":5}]}""")]
    [InlineData(
        "<gexf><graph defaultedgetype='directed'><attributes class='edge'><attribute id='0' title='calls'/>"
            + "</attributes><edges><edge source='1' target='2' weight='2'><attvalues><attvalue for='0' value='5'/>"
            + "</attvalues></edge></edges></graph></gexf>"
    )]
    [InlineData(
        "<graphml><key id='w' for='edge' attr.name='weight'/><key id='c' for='edge' attr.name='calls'/><graph>"
            + "<edge source='1' target='2'><data key='c'>5</data><data key='w'>2</data></edge></graph></graphml>"
    )]
    public void Options_choose_the_weights(string text)
    {
        var plain = NetworkFile.Read("n", text);
        Assert.Equal("1>2:2", NetworkFile.Edges(plain));
        Assert.Contains("attribute weight; numeric edge attributes not used: calls", plain.Summary);
        Assert.Equal("1>2:5", NetworkFile.Edges(NetworkFile.Read("n", text, "weight = 'calls'")));
        Assert.Equal("1>2", NetworkFile.Edges(NetworkFile.Read("n", text, "weighted = false")));
        Assert.Contains("no edge has this attribute", NetworkFile.Refusal("n", text, "weight = 'x'"));
        Assert.Contains("must name an edge attribute", NetworkFile.Refusal("n", text, "weight = 3"));
    }

    [Theory]
    [InlineData("graph [ edge [ source 1 target 2 ] ]", "undirected by default")]
    [InlineData("<graphml><graph><node id='a'/><edge source='a' target='b'/></graph></graphml>", "from b on line 1")]
    [InlineData("*Vertices 2\n*Arcs\n1 2 1.0", "the file's values are all 1")]
    [InlineData("graph [ edge [ source 1 target 2 weight 1 ] ]", "weight is always 1")]
    [InlineData("*Vertices 5\n*Arcs\n1 2", "3 isolated people")]
    [InlineData("graph [ node [ id 1 name \"a\" ] node [ id 2 ] edge [ source 1 target 2 ] ]", "the nodes' name")]
    public void What_was_assumed_is_said(string text, string note) =>
        Assert.Contains(note, NetworkFile.Read("n", text).Summary);

    [Theory]
    [InlineData("graph [ " + GmlNodes + "\nedge [ source 1 target 3 ] ]", "", "n:2: 3: an edge names this id")]
    [InlineData("graph [ " + GmlNodes + "edge [ source 1 target 2 ]", "", "cut short")]
    [InlineData("graph [ edge [ source 1 target 2 ] ] edge [ source 2 target 3 ]", "", "check the brackets")]
    [InlineData("graph [ edge [ source 1 target 2 calls 3 ] ]", "weighted = true", "option weight: calls")]
    [InlineData("graph [ edge [ source 1 target 2 ] ]", "header = true", "no header")]
    [InlineData(
        "graph [ node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] edge [ source 1 target 2 ] ]",
        "",
        "two-mode"
    )]
    [InlineData("*Vertices 3 1\n*Edges\n1 2", "", "two-mode")]
    [InlineData("*Vertices 2\n*Edges\n1 3", "", "n:3: 3 is no node")]
    [InlineData("*Vertices 2\n*Arcs :1\n1 2\n*Arcs :2\n2 1", "", "several relations")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n1", "", "2 rows of 2")]
    [InlineData("*Vertices 2\n*Edges\n1 2", "weight = 'w'", "remove the option weight")]
    [InlineData("*Vertices 2000000000\n", "", "too many people")]
    [InlineData(Market + "coordinate pattern general\n2 3 1\n1 2", "", "two-mode")]
    [InlineData(Market + "coordinate pattern general\n2 2 99999999999\n1 2", "", "cut short")]
    [InlineData(Market + "coordinate pattern general\n2 2 1\n1 2\n2 1", "", "more entries")]
    [InlineData(Market + "coordinate real general\n2 2 1\n1 2 -1", "", "-1 is not a weight")]
    [InlineData("""{"nodes":[{"id":1},{"id":2}],"links":[{"source":0,"target":1}]}""", "", "no node has it")]
    [InlineData("""[{"source":1,"target":2}]""", "", "not node-link JSON")]
    [InlineData("""{"nodes":[],"adjacency":[]}""", "", "not node-link JSON")]
    [InlineData("<!DOCTYPE html><html><body>Not found", "", "HTML")]
    [InlineData("<?xml version='1.0'?><svg/>", "", "XML other than")]
    [InlineData("LEDA.GRAPH\nvoid\nvoid", "", "LEDA")]
    [InlineData("\u001b[1m" + Market + "coordinate real symmetric\n2 2 1\n2 1 1", "", "must start with")]
    [InlineData("PAR1\u0015\0\0", "", "Parquet")]
    [InlineData("X\n\0\0\0\u0003", "", "RDS")]
    public void A_doubtful_file_is_refused(string text, string options, string message) =>
        Assert.Contains(message, NetworkFile.Refusal("n", text, options));

    [Theory]
    [InlineData("graph [ ", "a [ ")]
    [InlineData("""{"graph":""", "[")]
    [InlineData("""{"nodes":[{"id":""", "[")]
    [InlineData("<graphml>", "<graph><node id='a'>")]
    [InlineData("<gexf><graph>", "<nodes>")]
    [InlineData("<gexf><meta>", "<a>")]
    public void Deep_nesting_is_refused(string start, string level) =>
        Assert.Contains("too deep", NetworkFile.Refusal("n", start + string.Concat(Enumerable.Repeat(level, 100_000))));

    [Theory]
    [InlineData("n.csv", "graph,node\na,b")]
    [InlineData("n.dot", "digraph g\ng h")]
    [InlineData("n.txt", "graph node {'weight': 1}\ndigraph node {}")]
    [InlineData("n.txt", "digraph node {}\n")]
    [InlineData("n.dl", "dl n 3\nn x 1")]
    [InlineData("n.gml", "Creator 1\ngraph [deleted]")]
    [InlineData("n.net", "1 2\n2 3")]
    [InlineData("n.mtx", "% edges\n1 2\n2 3")]
    [InlineData("n.txt", "<a> <b>\n<b> <c>")]
    [InlineData("n.txt", "# friends\n1 2\n# family\n2 3\n")]
    [InlineData("n.txt", "{ab-1},{ab-2}\n*vertices,x")]
    public void An_edge_list_is_left_to_its_own_reader(string name, string text)
    {
        var input = new NetworkInput(name, Encoding.UTF8.GetBytes(text), new NetworkOptions());
        Assert.DoesNotContain(GraphFormats.All, format => format.Recognises(input));
    }
}
