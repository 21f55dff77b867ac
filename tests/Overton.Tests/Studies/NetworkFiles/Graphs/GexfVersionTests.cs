namespace Overton.Tests;

public class GexfVersionTests
{
    [Theory]
    [InlineData("edges='directed'", "", "", "a>b")]
    [InlineData("edges='undirected'", "", "", "a>b b>a")]
    [InlineData("edges='1'", "", "", "a>b b>a")]
    [InlineData("", "defaultedgetype='directed'", "", "a>b")]
    [InlineData("", "", "type='dir'", "a>b")]
    [InlineData("edges='directed'", "", "type='sim'", "a>b b>a")]
    [InlineData("edges='directed'", "", "type='dou'", "a>b b>a")]
    public void Version_1_0_says_its_direction_in_its_own_words(string graph, string list, string edge, string edges)
    {
        var text = $"<gexf><graph {graph}><edges {list}><edge source='a' target='b' {edge}/></edges></graph></gexf>";
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n.gexf", text)));
    }

    [Theory]
    [InlineData("directed", "source='a' target='b' kind='blocks'")]
    [InlineData("directed", "source='a' target='b'")]
    [InlineData("undirected", "source='b' target='a' kind='blocks'")]
    public void Edges_of_different_kinds_are_not_added_up(string direction, string second) =>
        Assert.Contains("several kinds of edge (follows, ", NetworkFile.Refusal("n.gexf", Kinds(direction, second)));

    [Fact]
    public void Kinds_that_never_meet_are_named()
    {
        var network = NetworkFile.Read("n.gexf", Kinds("directed", "source='b' target='a' kind='likes'"));
        Assert.Equal("a>b b>a", NetworkFile.Edges(network));
        Assert.Contains("several kinds are read as one network: follows, likes", network.Summary);
    }

    private static string Kinds(string direction, string second) =>
        $"<gexf><graph defaultedgetype='{direction}'><edges><edge source='a' target='b' kind='follows'/>"
        + $"<edge {second}/></edges></graph></gexf>";
}
