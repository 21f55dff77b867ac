namespace Overton.Tests;

/// <summary>What pandas, R and Excel add to a table or leave out of it, and networks that only look so.</summary>
public sealed class ExportedTableTests
{
    private const string Ring = "1,2\n1,3\n2,3\n3,4\n4,1\n";
    private const string Margins = "from,a,b,c,All\na,0,1,1,2\nb,0,0,1,1\nc,1,0,0,1\nAll,1,1,2,4";

    [Theory]
    [InlineData(Margins, "")]
    [InlineData(Margins, "weighted = false")]
    [InlineData(",a,b,c,Gesamt\na,0,1,1,2\nb,0,0,1,1\nc,1,0,0,1\nGesamt,1,1,2,4", "")]
    [InlineData(",n,a,b,c\nn,4,1,1,2\na,2,0,1,1\nb,1,0,0,1\nc,1,1,0,0", "")]
    [InlineData(",a,b,c,Total\na,0,1,1,2\nb,0,0,1,1\nc,1,0,0,1\nTotal,1,1,2,", "")]
    [InlineData(",a,b,c,All\na,,1,1,1\nb,,,1,1\nc,1,,,1\nAll,1,1,1,1", "")]
    public void Totals_of_a_matrix_are_left_out(string text, string options)
    {
        var contents = NetworkFile.Read("m.csv", text, options);
        Assert.Equal("a>b a>c b>c c>a", NetworkFile.Edges(contents));
        Assert.Equal(3, contents.Graph.People);
        Assert.Contains("left out as totals", contents.Summary);
    }

    [Theory]
    [InlineData(",a,b,c,d,e\na,0,1,0,0,1\nb,1,0,0,0,1\nc,0,0,0,1,1\nd,0,0,1,0,1\ne,1,1,1,1,0", 5)]
    [InlineData(",a,b,c,Sum\na,0,1,1,1\nb,1,0,1,1\nc,1,1,0,1\nSum,1,1,1,0", 4)]
    public void A_hub_is_no_total(string text, int people) =>
        Assert.Equal(people, NetworkFile.Read("m.csv", text).Graph.People);

    [Theory]
    [InlineData("from,to,weight\na,b,1\nb,c,2\nc,a,3\nSum,Sum,6", "delete the rows of totals")]
    [InlineData(",a,b,c,All\na,0,1,1,2\nb,0,0,1,1\nc,1,0,0,1", "holds totals, delete it")]
    [InlineData("0,1\n" + Ring, "header = true or header = false")]
    [InlineData("from,to,weight\na,b,1\n,c,2\nb,c,3\n,a,4", ":3: column from is blank in 2 of 4 rows")]
    public void A_doubtful_table_is_refused(string text, string advice) =>
        Assert.Contains(advice, NetworkFile.Refusal("t.csv", text));

    [Theory]
    [InlineData("0,1\n" + Ring, "header = true", "1>2 1>3 2>3 3>4 4>1")]
    [InlineData("0,1\n" + Ring, "header = false", "0>1 1>2 1>3 2>3 3>4 4>1")]
    [InlineData("0,1,2\n1,2,5\n1,3,6\n2,3,7\n3,1,8", "header = true\nweight = 3", "1>2:5 1>3:6 2>3:7 3>1:8")]
    [InlineData("retweeter,original_author\na,b\nb,c\na,c", "", "b>a c>a c>b")]
    [InlineData("retweeter,original_author\na,b\nb,c\na,c", "direction = 'follows'", "b>a c>a c>b")]
    [InlineData("original_author,retweeter\na,b\nb,c\na,c", "", "a>b a>c b>c")]
    [InlineData("user,in_reply_to_screen_name\na,b\nb,c\na,c", "header = true", "b>a c>a c>b")]
    [InlineData("user,retweeted_by\na,b\nb,c\na,c", "header = true", "a>b a>c b>c")]
    public void A_table_has_its_edges(string text, string options, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("t.csv", text, options)));

    [Theory]
    [InlineData("0,1\n0,2\n" + Ring, "", "set header = true")]
    [InlineData("retweeter,author\na,b\nb,c\na,c", "columns = ['retweeter', 'author']", "direction = \"follows\"")]
    [InlineData("user,retweeted\na,b\nb,c\na,c", "", "direction = \"follows\"")]
    public void A_lesser_doubt_is_noted(string text, string options, string note) =>
        Assert.Contains(note, NetworkFile.Read("t.csv", text, options).Summary);

    [Fact]
    public void Many_skipped_rows_draw_a_warning()
    {
        Assert.Contains("2 rows lack an id", NetworkFile.Read("t.csv", "from,to\n" + Ring + "1,\n2,").Warning);
        Assert.Null(NetworkFile.Read("t.csv", "from,to\n" + Ring + "1,").Warning);
    }
}
