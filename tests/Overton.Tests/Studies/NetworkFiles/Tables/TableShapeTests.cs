namespace Overton.Tests;

/// <summary>Tables that are not what their first two columns suggest, and odd networks that are.</summary>
public sealed class TableShapeTests : IDisposable
{
    private const string Chain = "ada>bo bo>cy cy>di";
    private const string Line = "1>2 2>1 2>3 3>2";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("matrix_column_names_only.csv", "", 6, 12)]
    [InlineData("matrix_bare.adj", "", 5, 10)]
    [InlineData("comment_undirected.edges", "", 4, 6)]
    [InlineData("all_pairs_tie.csv", "weight = 'advice_tie'", 4, 3)]
    [InlineData("all_pairs_freq.csv", "weight = 'Freq'", 4, 3)]
    [InlineData("all_pairs_true_false.csv", "weight = 'tie'", 4, 3)]
    [InlineData("row_key_first.csv", "columns = [2, 3]", 4, 6)]
    [InlineData("from_name_to_name.csv", "columns = ['From Name', 'To Name']", 6, 4)]
    [InlineData("times_first.csv", "columns = [3, 4]", 3, 4)]
    [InlineData("tabs_many_fields.tsv", "columns = [1, 2]\nweighted = false", 3, 3)]
    public void A_case_has_its_size(string file, string options, int people, int edges)
    {
        var graph = Read(file, options).Graph;
        Assert.Equal([people, edges], [graph.People, graph.Edges]);
    }

    [Theory]
    [InlineData("id_following.csv", "", "2>1 2>3 4>2")]
    [InlineData("id_following.csv", "direction = 'follows'", "2>1 2>3 4>2")]
    [InlineData("nodexl_undirected.xlsx", "sheet = 'Edges'", "ada>bo:2 bo>ada:2 bo>cy:1 cy>bo:1 cy>di:3 di>cy:3")]
    public void A_case_says_its_direction(string file, string options, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(Read(file, options)));

    [Theory]
    [InlineData("all_pairs_tie.csv", "", "weight = \"advice_tie\"")]
    [InlineData("all_pairs_freq.csv", "", "with weight = \"Freq\"")]
    [InlineData("all_pairs_true_false.csv", "", "weight = \"tie\"")]
    [InlineData("all_pairs_true_false.csv", "weighted = false", "weight = \"tie\" in place of")]
    [InlineData("nodes_no_header.tsv", "", "table of nodes")]
    [InlineData("nodes_screen_name.csv", "", "table of nodes")]
    [InlineData("row_key_first.csv", "", "columns = [FROM, TO]")]
    [InlineData("from_name_to_name.csv", "header = true", "From Name and To Name")]
    [InlineData("times_first.csv", "", "columns = [FROM, TO]")]
    [InlineData("metis.graph", "", "adjacency list")]
    [InlineData("tabs_many_fields.tsv", "", "1 2 retweet 1")]
    [InlineData("xlsx-error-matrix.xlsx", "", ":2: weight: #REF!")]
    [InlineData("xlsx-error-matrix.xlsx", "weighted = false", "#REF!")]
    public void A_case_is_refused(string file, string options, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(file, options)).Message);

    [Fact]
    public void A_row_of_missing_values_in_a_workbook_is_counted() =>
        Assert.Contains("1 row skipped for a missing id", Read("xlsx-error-row.xlsx", "").Summary);

    [Fact]
    public void A_formula_without_a_result_is_an_error_among_people()
    {
        File.Copy(PathOf("people-error.xlsx"), _scratch["p.xlsx"]);
        var scenario = _scratch.Write("s.toml", "model = { agents = 3, people = 'p.xlsx' }");
        var message = Assert.Throws<InputException>(() => Scenario.Load(scenario)).Message;
        Assert.Contains("#DIV/0!", message);
        Assert.Contains("#UNCALCULATED!", message);
    }

    [Theory]
    [InlineData("lookalike_case.csv", "ADA and Ada differ only in letter case")]
    [InlineData("lookalike_accents.csv", "differ only in how an accent is encoded")]
    public void Lookalike_ids_are_warned_of(string file, string words)
    {
        File.Copy(PathOf(file), _scratch["n.csv"]);
        var scenario = Scenario.Load(_scratch.Write("s.toml", "model = { network = 'n.csv' }"));
        Assert.Contains(words, Assert.Single(ScenarioWarnings.Of(scenario)));
    }

    [Theory]
    [InlineData("Vi\u1EC7t", "Vie\u0302\u0323t", true)]
    [InlineData("Андрей", "Андреи\u0306", true)]
    [InlineData("Zoé", "Zoe\u0308", false)]
    [InlineData("Zoé", "Zoe", false)]
    public void Only_the_same_accent_looks_alike(string one, string other, bool areAlike) =>
        Assert.Equal(areAlike, IdDoubts.Lookalikes("n", [one, other]) is not null);

    [Theory]
    [InlineData("1", "0")]
    [InlineData("True", "False")]
    [InlineData("yes", "no")]
    [InlineData("1.0", "")]
    [InlineData("1", "NA")]
    public void A_list_of_all_pairs_needs_its_column_of_ties(string tied, string untied)
    {
        string[] people = ["ada", "bo", "cy", "di"];
        var rows =
            from first in people
            from second in people
            where string.CompareOrdinal(first, second) < 0
            select $"{first},{second},2020,{(Chain.Contains($"{first}>{second}") ? tied : untied)}";
        var text = string.Join('\n', rows.Prepend("ego,alter,wave,knows"));
        Assert.EndsWith("with weight = \"knows\"", NetworkFile.Refusal("n.csv", text));
        Assert.Equal(Chain, NetworkFile.Edges(NetworkFile.Read("n.csv", text, "weight = 'knows'")));
    }

    [Theory]
    [InlineData("1,9\n2,9\n3,9\n4,9", "1>9 2>9 3>9 4>9")]
    [InlineData("9,1\n9,2\n9,3\n9,4", "9>1 9>2 9>3 9>4")]
    [InlineData("child,parent\nc,a\nd,a\ne,b\nf,b", "c>a d>a e>b f>b")]
    [InlineData("employee,manager,salary\n2,1,50\n3,1,40\n4,2,30\n5,2,35", "2>1 3>1 4>2 5>2")]
    [InlineData("2 1\n3 1\n4 1\n5 2\n6 2\n7 2", "2>1 3>1 4>1 5>2 6>2 7>2")]
    [InlineData("user,author\na,x\na,y\nb,x\nc,y", "a>x a>y b>x c>y")]
    [InlineData("from,to\na,w\nb,x\nc,y\nd,z", "a>w b>x c>y d>z")]
    [InlineData("from,to,weight\na,b,1\na,c,2\na,d,3\nb,c,4\nb,d,5\nc,d,6", "a>b:1 a>c:2 a>d:3 b>c:4 b>d:5 c>d:6")]
    [InlineData("from,to,year\na,b,1\na,c,2\na,d,1\nb,c,4\nb,d,5\nc,d,6", "a>b a>c a>d b>c b>d c>d")]
    [InlineData(",a,b,c\na,FALSE,TRUE,FALSE\nb,FALSE,FALSE,TRUE\nc,TRUE,FALSE,FALSE", "a>b b>c c>a")]
    [InlineData("a,0,1,0,0\nb,0,0,1,0\nc,0,0,0,1\nd,0,0,0,0", "a>b b>c c>d")]
    [InlineData("level_0,level_1,n\n1,2,5\n1,3,5\n2,3,5", "1>2 1>3 2>3")]
    [InlineData("% an undirected network\n1 2\n2 3", Line)]
    [InlineData("# directed: false\n1 2\n2 3", Line)]
    [InlineData("Friends (undirected)\nfrom,to\n1,2\n2,3", Line)]
    [InlineData("from,to,directed\n1,2,FALSE\n2,3,FALSE", Line)]
    [InlineData("# undirected = no\n1 2\n2 3", "1>2 2>3")]
    [InlineData("# Directed graph\n# There is an undirected one too\n1 2\n2 3", "1>2 2>3")]
    [InlineData("follower_id,user_id\n1,2\n2,3", "2>1 3>2")]
    [InlineData("Vertex 1,Vertex 2,Edge Weight\n1,2,\n2,3,", "1>2 2>3")]
    public void An_odd_network_is_read(string text, string edges) =>
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n.txt", text)));

    [Theory]
    [InlineData("1,7\n2,7\n3,8\n4,8", "columns = [1, 2]", "1>7 2>7 3>8 4>8")]
    [InlineData("# made undirected from a directed graph\n1 2\n2 3", "direction = \"reaches\"", "1>2 2>3")]
    [InlineData("from,to,n\na,b,1\na,c,2\na,d,1\nb,c,4\nb,d,5\nc,d,6", "weighted = false", "a>b a>c a>d b>c b>d c>d")]
    [InlineData(
        "from,to,n\na,b,1\na,c,2\na,d,1\nb,c,4\nb,d,5\nc,d,6",
        "weight = \"n\"",
        "a>b:1 a>c:2 a>d:1 b>c:4 b>d:5 c>d:6"
    )]
    public void The_advised_option_gives_the_right_reading(string text, string option, string edges)
    {
        Assert.Contains(option, NetworkFile.Refusal("n.txt", text));
        Assert.Equal(edges, NetworkFile.Edges(NetworkFile.Read("n.txt", text, option)));
    }

    [Theory]
    [InlineData("0 0\n1 0\n2 1\n3 1\n4 0\n5 1", "table of nodes")]
    [InlineData("member,age\n20,20\n21,35\n22,50\n23,40", "table of nodes")]
    [InlineData(",a,b,c,d\n,0,1,0,2\n,1,0,1,0\n,0,3,0,1\n,1,0,0,0", "looks like a matrix")]
    [InlineData("id,age\n20,21\n21,35\n22,21\n23,40", "table of nodes")]
    [InlineData("id1,id2,id3,id4\n0,1,0,1\n1,0,1,0\n0,1,0,1", "not square")]
    [InlineData("a,b,u,v\n0.5,1.5,1,2\n1.5,2.5,2,3\n0.5,2.5,3,1", "fractions")]
    [InlineData("from_kind,to_kind,from_user,to_user\nx,y,1,2\ny,x,2,3\nx,y,3,1", "from_user and to_user")]
    [InlineData("from,to\na,b\n#REF!,c\nb,c", "n.txt:3: #REF!,c: a formula")]
    [InlineData("from,to,weight\na,b,0\nb,c,-1\nc,d,1", "0 stands for no edge")]
    [InlineData("4 3 1\n2 5\n1 5 3 2\n2 2 4 1\n3 1", "METIS")]
    public void Another_of_their_kind_is_refused(string text, string words) =>
        Assert.Contains(words, NetworkFile.Refusal("n.txt", text));

    [Theory]
    [InlineData("from,to,weight,when,text\na,b,2,1,x", "", "columns not used: when, text")]
    [InlineData("from,to,weight\na,b,2", "weighted = false", "columns not used: weight")]
    [InlineData("1 2 3 4\n2 3 4 5", "columns = [1, 2]\nweight = 4", "columns not used: 3;")]
    public void Unused_columns_are_named(string text, string options, string note) =>
        Assert.Contains(note, NetworkFile.Read("n.txt", text, options).Summary);

    private static string PathOf(string file) =>
        Path.Combine(Scratch.Repository, "tests", "Overton.Tests", "Fixtures", "tables", file);

    private static NetworkContents Read(string file, string options) =>
        NetworkFile.Read(file, File.ReadAllBytes(PathOf(file)), options);
}
