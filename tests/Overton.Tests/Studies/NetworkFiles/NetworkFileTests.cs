using System.Text;

namespace Overton.Tests;

public sealed class NetworkFileTests : IDisposable
{
    private const string Plain = "1>2 1>3 2>3 3>10";
    private const string BothWays = "1>2 1>3 2>1 2>3 3>1 3>2 3>10 10>3";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("1,2\n1,3\n2,3\n3,10", "", Plain)]
    [InlineData("3\t10\r\n2\t3\r\n1\t3\r\n1\t2\r\n", "", Plain)]
    [InlineData("Id,Target,Source,Type\n0,2,1,Directed\n1,3,1,Directed\n2,3,2,Directed\n3,10,3,Directed", "", Plain)]
    [InlineData("# Directed graph: x.txt\n# FromNodeId\tToNodeId\n1\t2\n1\t3\n2\t3\n3\t10", "", Plain)]
    [InlineData("1 2 {}\n1 3 {'colour': 'red, dark', 'a': 1}\n2   3 {}\n3 10 {}", "", Plain)]
    [InlineData("My network, 2024;;\n;;\nSource;Target;\n1;2;\n\n\"1\" ; 3;\n;;\n2;3;\n3;10;", "", Plain)]
    [InlineData("sep=;\nwer;wem\n1;2\n1;3\n2;3\n3;10", "", Plain)]
    [InlineData("follower,followee\n2,1\n3,1\n3,2\n10,3", "", Plain)]
    [InlineData("follower,followee\n2,1\n3,1\n3,2\n10,3", "direction = 'follows'", Plain)]
    [InlineData("2 1\n3 1\n3 2\n10 3", "direction = 'follows'", Plain)]
    [InlineData("1 2 1700000000 x\n1 3 5 x\n2 3 5 x\n3 10 5 x", "weighted = false", Plain)]
    [InlineData("1,2\n1,3\n2,3\n3,10", "direction = 'undirected'", BothWays)]
    [InlineData("# Undirected graph\n1 2\n1 3\n2 3\n3 10", "", BothWays)]
    [InlineData("Source,Target,Type\n1,2,Undirected\n1,3,Undirected\n2,3,Undirected\n3,10,Undirected", "", BothWays)]
    [InlineData(
        "<graphml><graph edgedefault='undirected'><edge source='1' target='2'/>"
            + "<edge source='1' target='3' directed='true'/></graph></graphml>",
        "",
        "1>2 1>3 2>1"
    )]
    [InlineData("\"Doe, J\",Ann Lee\nAnn Lee,\"B \"\"x\"\"\"", "", "Ann Lee>B \"x\" Doe, J>Ann Lee")]
    [InlineData("who,whom\na,b\nb,c\nc,a", "header = true", "a>b b>c c>a")]
    public void Formats_give_the_same_edges(string text, string options, string edges) =>
        Assert.Equal(edges, Edges(Load(text, options)));

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-8")]
    [InlineData("windows-1252")]
    public void Encodings_give_the_same_names(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        File.WriteAllText(_scratch["n.csv"], "from;to\r\nZoë;José\r\n", encoding);
        Assert.Equal(["José", "Zoë"], FileNetwork.Load(_scratch["n.csv"], "n", new()).Contents.Ids);
    }

    [Theory]
    [InlineData("a b 0.5\na c 1.5")]
    [InlineData("a b {'weight': 0.5}\na c {'x': 1, 'weight': np.float64(1.5)}")]
    [InlineData("Source;Target;Weight\na;b;0,5\na;c;1\na;c;0,5")]
    [InlineData("u,v,weight\na,b,\"0,5\"\na,c,1.5")]
    [InlineData(
        "<?xml version='1.0'?><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
            + "<key id='d' for='edge' attr.name='weight'><default>0.5</default></key>"
            + "<graph edgedefault='directed'>"
            + "<edge source='a' target='b'/>"
            + "<edge source='a' target='c'><data key='d'>1.5</data></edge></graph></graphml>"
    )]
    public void Weights_set_who_replies(string text)
    {
        var posts = RandomnessTests
            .Script(new LaneEngine([Runs.Small with { Network = Load(text) }], 1, 1, 1).Script, 200)
            .Where(post => post.Post is { Author: 0, Depth: 0 })
            .ToList();
        Assert.Equal(0.25 * 2 / 3, posts.Average(post => post.Repliers.Count(replier => replier == 1)), 0.015);
        Assert.Equal(0.75 * 2 / 3, posts.Average(post => post.Repliers.Count(replier => replier == 2)), 0.015);
    }

    [Fact]
    public void What_was_found_is_reported() =>
        Assert.StartsWith(
            "4 people, 2 directed edges; 2 self-loops dropped, 1 duplicates merged, 1 isolated people",
            Load("1 2\n1 2\n2 3\n2 2\n9 9").Contents.Summary
        );

    [Theory]
    [InlineData("Ann,Bob\nBob,@Ann", "@Ann and Ann count as two people")]
    [InlineData("1,2\n2,3\n3,x", "most ids are whole numbers, but not x")]
    [InlineData("Zoe\u0308,Bob\nBob,Zoë", "accent as a separate character")]
    public void Ids_that_look_like_slips_are_pointed_out(string text, string note) =>
        Assert.Contains(note, Load(text).Contents.Summary);

    [Theory]
    [InlineData("1,2\n2,3\n4\n3,1", "n.txt:3: 4: expected two ids")]
    [InlineData("1,2,1\n2,3,-1", "n.txt:2: weight: -1 is not a weight")]
    [InlineData("1,2,1\n2,3,NaN", "n.txt:2: weight: NaN is not a weight")]
    [InlineData("1,2,1\n1,3", "n.txt:2: weight: an empty field")]
    [InlineData("source,target,weight\n1,2,0,5", "n.txt:2: 1,2,0,5: too many fields")]
    [InlineData("1\t2\t1,250\n2\t3\t1", "n.txt:1: weight: 1,250 is not a weight")]
    [InlineData("1,2\n2,\"3\n3,1", "n.txt:2: 2,\"3: a quote is not closed")]
    [InlineData("1,2\n1.23E+17,2", "a spreadsheet has rounded this id")]
    [InlineData("who,whom\na,b\nb,c\nc,a", "n.txt:1: who,whom: this could be a header or an edge")]
    [InlineData("target,weight\na,1\nb,2", "two columns of ids")]
    [InlineData("0,7,3\n1,8,4\n2,9,3\n3,7,5\n4,8,6", "the first column counts the rows")]
    [InlineData(",a,b,c\na,0,about 1,2\nb,1,0,0\nc,0,3,0", "looks like an adjacency matrix")]
    [InlineData("", "no edge")]
    [InlineData("<graphml>\n<graph><edge source='a'/>\n</graph></graphml>", "n.txt:2: edge")]
    [InlineData("<graphml>\n<graph>\n</graphml>", "n.txt:3: not valid XML")]
    [InlineData("<!DOCTYPE g [<!ENTITY x 'a'>]><graphml><node id='&x;'/></graphml>", "not valid XML")]
    public void A_bad_line_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(text)).Message);

    [Fact]
    public void A_study_keeps_its_network_and_refuses_a_changed_one()
    {
        _scratch.Write("in/n.csv", "a,b\nb,c\nc,a\nc,=d");
        _scratch.Write(
            "in/s.toml",
            "replicates = 2\nduration = '1 year'\n[sweep]\nnetwork = ['n.csv', 'none', { generator = 'small_world' }]"
        );
        Assert.Contains("4 people, 4 directed edges", _scratch.Run("run", "in/s.toml", "--out", "a").Succeeds().Errors);
        Assert.Equal(
            ["n.csv", "none", "small_world degree=10 rewiring=0.1"],
            _scratch.Csv("a/cells.csv").Select(row => row["network"])
        );
        Assert.Equal(["'=d", "a", "b", "c"], _scratch.Csv("a/people.csv").Select(row => row["id"]));

        _scratch.Write("in/n.csv", "a,b\nb,c\nc,a");
        _scratch.Run("run", "in/s.toml", "--out", "a").Fails(2, "the sweep of network no longer has");
        Directory.Delete(_scratch["in"], recursive: true);
        Assert.Contains("exactly as stored", _scratch.Run("replay", "a", "2").Succeeds().Output);
    }

    [Theory]
    [InlineData("model = { network = 'n.txt', agents = 5 }", "has 2 people")]
    [InlineData("model = { network = 'other.txt' }", "other.txt: no such file")]
    [InlineData("model = { network = { generator = 'small_world', degree = 5 } }", "an even number up to 99")]
    [InlineData("model = { network = { generator = 'small_world', mixing = 0.5 } }", "mixing: unknown key")]
    [InlineData(
        "model = { network = 'communities' }\nsweep = { 'network.communities' = [2, 20] }",
        "below the size of a community"
    )]
    public void A_network_that_does_not_fit_is_refused(string toml, string message)
    {
        _scratch.Write("n.txt", "1 2");
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => Scenario.Load(_scratch.Write("s.toml", toml))).Message
        );
    }

    private static string Edges(FileNetwork network) =>
        string.Join(
            ' ',
            network.Contents.Ids.SelectMany(
                (id, person) =>
                    network
                        .Graph.FollowersOf(person)
                        .ToArray()
                        .Select(follower => $"{id}>{network.Contents.Ids[follower]}")
            )
        );

    private FileNetwork Load(string text, string options = "")
    {
        _scratch.Write("n.txt", text);
        return (FileNetwork)
            Scenario.Load(_scratch.Write("s.toml", $"[model.network]\nfile = 'n.txt'\n{options}")).Model.Network;
    }
}
