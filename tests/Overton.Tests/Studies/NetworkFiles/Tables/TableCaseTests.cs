namespace Overton.Tests;

public class TableCaseTests
{
    private const string Ring = "ada>bo bo>cy cy>ada";

    [Theory]
    [InlineData("pandas_index.csv", "", Ring)]
    [InlineData("pandas_index_unnamed_columns.csv", "", Ring)]
    [InlineData("pandas_unnamed_columns.csv", "", Ring)]
    [InlineData("r_write_table.txt", "", Ring)]
    [InlineData("r_rownames_numeric.csv", "", "1>2 1>3 2>3 3>1")]
    [InlineData("r_rownames_weight.csv", "", "ada>bo:2 bo>cy:1 cy>ada:4")]
    [InlineData("edge_id_first.csv", "columns = ['user_id', 'retweeted_user_id']", "11>12 12>13 13>11")]
    [InlineData("matrix_labelled.csv", "", "ada>bo ada>cy bo>ada cy>bo")]
    [InlineData("matrix_bare.txt", "", "1>2 1>3 2>1 2>4 3>2 3>4 4>1")]
    [InlineData("hashtag_ids.csv", "", "#elm>ada #oak>#elm ada>#oak")]
    [InlineData("hashtag_quoted_ids.csv", "", "#elm>ada #oak>#elm ada>#oak")]
    [InlineData("unknown_header_tree.csv", "", "ada>bo ada>cy ada>di")]
    [InlineData("pandas_float_ids.csv", "", "11>12 12>13 13>11")]
    [InlineData("r_1e05_id.csv", "", "99999>100000 100000>100001 100001>99999")]
    [InlineData("r_na_target.csv", "", "ada>bo bo>cy")]
    [InlineData("no_break_space.csv", "", "Ada Oak>bo bo>Ada Oak")]
    [InlineData("cp1251.csv", "encoding = 'windows-1251'", "Юля>Лев")]
    [InlineData("out.konect_sym", "", "1>2 1>3 2>1 2>3 3>1 3>2")]
    [InlineData("out.konect_times", "", "1>2 2>3 3>1")]
    [InlineData("follower_following.csv", "", "2>1 3>1 3>2")]
    [InlineData("follower_followed.csv", "", "2>1 3>1 3>2")]
    [InlineData("snap_timestamps.txt", "", "1>2 2>3 3>1")]
    [InlineData("snap.txt.gz", "", "1>2 2>3 3>1")]
    [InlineData("repeats_weight_one.csv", "", "ada>bo:3 ada>cy:1")]
    [InlineData("nodexl_edge_weight_true.csv", "weighted = true", "ada>bo:5 bo>cy:1 cy>ada:2")]
    [InlineData("weighted_true_reads_id.csv", "weighted = true", "0>1:2 1>2:5 2>0:1")]
    [InlineData("zero_one_column.csv", "weight = 'tie'", "ada>bo bo>cy")]
    [InlineData("edges.xlsx", "", "ada>bo bo>cy")]
    [InlineData("edges.xlsx", "sheet = 1\ncolumns = [2, 1]", "bo>ada cy>bo")]
    [InlineData("quoted_newline.csv", "", "ada>bo bo>cy")]
    [InlineData("handles.csv", "", "@ada>@bo @bo>@ada")]
    [InlineData("names_then_numbers.csv", "", "1>2 ann>bob bob>cy cy>ann")]
    public void A_case_gives_its_edges(string file, string options, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(Read(file, options)));

    [Theory]
    [InlineData("edge_id_first.csv", "", "columns = [FROM, TO]")]
    [InlineData("gephi_node_table.csv", "", "table of nodes")]
    [InlineData("nx_names_spaces.edgelist", "weighted = false", "hold spaces")]
    [InlineData("nx.adjlist", "", "adjacency list")]
    [InlineData("pandas_float_long_ids.csv", "", "rounded")]
    [InlineData("stray_byte.csv", "", "encoding")]
    [InlineData("out.konect_bip", "", "two-mode")]
    [InlineData("edges.xlsx", "sheet = 'other'", "there is no sheet other")]
    public void A_case_is_refused(string file, string options, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(file, options)).Message);

    [Theory]
    [InlineData("r_na_target.csv", "2 rows skipped for a missing id")]
    [InlineData("snap_timestamps.txt", "column 3 holds Unix times")]
    [InlineData("pandas_index.csv", "columns user and retweeted")]
    public void The_reading_is_told(string file, string words) => Assert.Contains(words, Read(file, "").Summary);

    [Theory]
    [InlineData(",Unnamed: 0,u,v\n0,0,ada,bo\n1,1,bo,cy\n2,2,cy,ada", Ring)]
    [InlineData("\"\",\"X\",\"u\",\"v\"\n\"1\",1,ada,bo\n\"2\",2,bo,cy\n\"3\",3,cy,ada", Ring)]
    [InlineData("from,to,text\nada,bo,\"x\n# y\"\nbo,cy,\nfrom,to,text\ncy,ada,z", Ring)]
    [InlineData("#my network\nada bo\n#ada cy\nbo cy\ncy ada", Ring)]
    [InlineData("from,to\n\"NA\",bo\nNA,cy\n,cy", "NA>bo")]
    [InlineData("1.0,1.1\n1.1,1.10", "1.0>1.1 1.1>1.10")]
    [InlineData("1 2 3\n2 3 1\n3 1 2", "1>2:3 2>3:1 3>1:2")]
    [InlineData("child,parent,weight\n2,1,1\n3,1,2\n4,2,3", "2>1:1 3>1:2 4>2:3")]
    [InlineData(",b,a\na,2,0\nb,0,3", "a>b:2 b>a:3")]
    public void Others_of_their_kind_are_read(string text, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n.txt", text)));

    [Theory]
    [InlineData("20 1 2\n20 2 3\n40 3 1", "columns = [FROM, TO]", "columns = [2, 3]", "1>2 2>3 3>1")]
    [InlineData("0,ada,bo\n1,bo,cy\n2,cy,ada", "columns = [FROM, TO]", "columns = [2, 3]", Ring)]
    [InlineData("wer,wem\nada,bo\nada,cy\nada,di", "header = true", "header = true", "ada>bo ada>cy ada>di")]
    [InlineData("0 2 0\n0 0 3\n1 0 0", "format = \"matrix\"", "format = 'matrix'", "1>2:2 2>3:3 3>1:1")]
    [InlineData("1 2 7 5\n2 1 7 6", "weight = COLUMN", "weight = 4", "1>2:5 2>1:6")]
    public void Advice_leads_to_the_right_reading(string text, string advice, string options, string edges)
    {
        Assert.Contains(advice, NetworkFile.Refusal("n.txt", text));
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n.txt", text, options)));
    }

    [Theory]
    [InlineData("1 2 3 4\n2 3\n3 1 4\n4", "adjacency list")]
    [InlineData(",e1,e2,e3\nada,1,0,1\nbo,0,1,1", "two-mode")]
    [InlineData("Ada Oak Bo Elm\nBo Elm Cy Ash\nAda Oak Cy Ash", "hold spaces")]
    [InlineData("1,\"2\n2,3\n3,\"4", "a quote is not closed")]
    public void Ignoring_weights_gets_no_misread_through(string text, string words) =>
        Assert.Contains(words, NetworkFile.Refusal("n.txt", text, "weighted = false"));

    private static NetworkContents Read(string file, string options) =>
        NetworkFile.Read(
            file,
            File.ReadAllBytes(Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures", "networks", file)),
            options
        );
}
