namespace Overton.Tests;

public sealed class PeopleOptionsTests : IDisposable
{
    private const string Triangle = "source,target\nada,bo\nbo,cy\ncy,ada\n";

    private const string Named =
        "graph [ node [ id 0 label \"ada\" ] node [ id 1 label \"bo\" ] node [ id 2 label \"cy\" ] "
        + "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";

    private const string Numbered =
        "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"3\" ] "
        + "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";

    private const string Parties = "name,id,party,ideology\ncy,7,Red,1\nada,8,Red,-1\nbo,9,Blue,0.5\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("columns = { id = 'name', group = 'Party', attitude_1 = 'ideology' }")]
    [InlineData("columns = { id = 1, group = 3, attitude_1 = 4 }")]
    [InlineData("", "people.columns.id=name", "people.columns.group=party", "people.columns.attitude_1=4")]
    public void Chosen_columns_are_used_and_the_rest_named(string options, params string[] changes)
    {
        var scenario = Load(Triangle, "A survey\n" + Parties, options, changes);
        Assert.Equal("ada:Red bo:Blue cy:Red", Groups(scenario));
        Assert.Equal([-1, 0.5, 1], scenario.PeopleFile.People.Select(person => person.Attitudes[0]));
        Assert.Contains(
            "id from name, group from party, attitude_1 from ideology; passed over: id",
            scenario.PeopleFile.Summary
        );
        Assert.Empty(PeopleWarnings.Of(scenario));
        AssertRepeats(scenario);
    }

    [Fact]
    public void False_passes_over_a_known_or_lookalike_column()
    {
        const string Table = "id,group,poll,attitude_3\nada,a,9,9";
        var scenario = Load(Triangle, Table, "columns = { group = false, pull = false, attitude_3 = false }");
        Assert.Equal("ada: bo: cy:", Groups(scenario));
        Assert.Contains("gives nobody a group or a value", Assert.Single(PeopleWarnings.Of(scenario)));
        AssertRepeats(scenario);
    }

    [Theory]
    [InlineData(Named, "id,group\n0,a\n1,a\n2,b", "", "ada:a bo:a cy:b", "ids, not their labels")]
    [InlineData(Named, "id,group\ncy,b", "", "ada: bo: cy:b", "labels, not their ids")]
    [InlineData(Named, "id,group\n0,a\n1,a\n7,b", "", "ada:a bo:a cy: 7:b", "ids, not their labels")]
    [InlineData(Numbered, "id,group\n0,a\n1,b\n2,c", "", "1:a 2:b 3:c", "ids, not their labels")]
    [InlineData(Numbered, "id,group\n1,a\n2,b\n3,c", "", "1:a 2:b 3:c", "labels, not their ids")]
    [InlineData(Numbered, "id,group\n1,a", "match = 'id'", "1: 2:a 3:", "ids, not their labels")]
    [InlineData(Numbered, "id,group\n1,a", "match = 'label'", "1:a 2: 3:", "labels, not their ids")]
    [InlineData(Numbered, "id,group\n0,a\n1,b", "match = 'label'", "1:b 2: 3: 0:a", "labels, not their ids")]
    [InlineData("*Vertices 2\n1 ada\n2 bo\n*Arcs\n1 2", "id,group\n2,a", "", "ada: bo:a", "ids, not their labels")]
    [InlineData(
        "{\"nodes\":[{\"id\":\"u\",\"name\":\"ada\"},{\"id\":\"v\",\"name\":\"bo\"}],"
            + "\"links\":[{\"source\":0,\"target\":1}]}",
        "id,group\nv,a",
        "",
        "ada: bo:a",
        "ids, not their labels"
    )]
    [InlineData(
        Triangle,
        "id,group\ndi,b\nbo,a\nal,c\ncy,a",
        "",
        "ada: bo:a cy:a al:c di:b",
        "2 people without edges joined"
    )]
    public void Rows_reach_the_right_people(string network, string table, string options, string groups, string note)
    {
        var scenario = Load(network, table, options);
        Assert.Equal(groups, Groups(scenario));
        Assert.Contains(note, scenario.PeopleFile.Summary);
        Assert.Equal(
            groups,
            Groups(ScenarioSource.FromFile(_scratch.Write("again.toml", ScenarioWriter.ToToml(scenario))).Read())
        );
    }

    [Theory]
    [InlineData(Numbered, "id,group\n1,a\n2,b", "", "say which with match")]
    [InlineData(Numbered, "id,group\n0,a\n1,b\n2,c\n3,d", "", "say which with match")]
    [InlineData(Named, "id,group\nada,a", "match = 'id'", "they fit with match = \"label\"")]
    [InlineData("0 1\n1 2\n2 0", "id,group\n1,a\n2,b\n3,c", "", "count from 1 and the network's from 0")]
    [InlineData(Triangle, Parties, "columns = { id = 'nam' }", "no column nam; allowed: name, id, party, ideology")]
    [InlineData(Triangle, Parties, "columns = { party = 'group' }", "people.columns.party: unknown key")]
    [InlineData(
        "graph [ node [ id 0 label \"a\" ] node [ id 1 label \"a\" ] node [ id 2 label \"b\" ] "
            + "edge [ source 0 target 2 ] ]",
        "id,group\na,x\nb,y",
        "",
        "more than one person in the network is a; add the node's id, as in a (0)"
    )]
    public void A_doubt_is_refused(string network, string table, string options, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(network, table, options)).Message);

    [Theory]
    [InlineData(
        "<graphml><key id='c' for='node' attr.name='club'><default>x</default></key><key id='n' for='node' "
            + "attr.name='name'/><graph><node id='n0'><data key='n'>bo</data><data key='c'>y</data></node>"
            + "<node id='n1'><data key='n'>ada</data></node><edge source='n0' target='n1'/></graph></graphml>",
        "bo:y ada:x"
    )]
    [InlineData(
        "<gexf><graph><attributes class='node'><attribute id='0' title='club'><default>x</default></attribute>"
            + "</attributes><nodes><node id='2' label='bo'><attvalues><attvalue for='0' value='y'/></attvalues></node>"
            + "<node id='1' label='ada'/></nodes><edges><edge source='1' target='2'/></edges></graph></gexf>",
        "ada:x bo:y"
    )]
    [InlineData(
        "graph [ node [ id 1 label \"0\" club \"y\" ] node [ id 0 label \"1\" club NAN ] edge [ source 0 target 1 ] ]",
        "1: 0:y"
    )]
    [InlineData(
        "{\"nodes\":[{\"id\":\"bo\",\"club\":2},{\"id\":\"ada\",\"data\":{\"club\":\"x\"}}],"
            + "\"links\":[{\"source\":\"ada\",\"target\":\"bo\"}]}",
        "ada:x bo:2"
    )]
    public void A_graphs_own_attributes_serve_as_the_table(string graph, string groups)
    {
        var named = Load(graph, "", "columns = { group = 'club' }", "people.file=" + _scratch["network"]);
        var unnamed = Load(graph, "", "", "people={ columns = { group = 'club' } }");
        Assert.Equal(groups, Groups(named));
        Assert.Equal(groups, Groups(unnamed));
        Assert.Equal(Manifest.For(named).StudyId, Manifest.For(unnamed).StudyId);
        AssertRepeats(unnamed);
    }

    [Fact]
    public void Another_graphs_attributes_are_matched_by_name() =>
        Assert.Equal("ada: bo:x cy:", Groups(Load(Triangle, Named.Replace("id 1", "id 1 group \"x\""), "")));

    [Fact]
    public void Those_who_join_count_as_people_but_are_no_part_of_the_stored_network()
    {
        var scenario = Load(Triangle, "id,group\nada,a\ndi,b", "", "agents=4", "duration=1 day");
        Assert.StartsWith("4 people, 3 directed edges", scenario.NetworkFiles.Single().Contents.Summary);
        Assert.Equal(4, scenario.Model.Agents);
        AssertRepeats(scenario);
        Assert.Equal(["ada", "bo", "cy", "di"], _scratch.Csv("a/people.csv").Select(row => row["id"]));

        var fewer = ManifestFile
            .ReadAsScenario(_scratch["a"])
            .Set("people=" + _scratch.Write("p.csv", "id,group\nbo,a"));
        Assert.Equal("ada: bo:a cy:", Groups(fewer.Read()));
    }

    [Fact]
    public void A_folder_of_release_2_keeps_its_match_by_label_and_its_id()
    {
        var folder = Path.Combine(Scratch.Repository, "tests/Overton.Tests/Fixtures/release-2-labels");
        var stored = ManifestFile.Read(folder);
        Assert.Equal(
            [0.7, null, null, null],
            stored.Scenario.PeopleFile.People.Select(person => person.Attitudes.ElementAtOrDefault(0))
        );
        Assert.Equal(stored.StudyId, Manifest.For(stored.Scenario).StudyId);
        var byLabel = ManifestFile.ReadAsScenario(folder).Set("people.match=label").Read();
        var byId = ManifestFile.ReadAsScenario(folder).Set("people.match=id").Read();
        Assert.Equal(stored.StudyId, Manifest.For(byLabel).StudyId);
        Assert.NotEqual(stored.StudyId, Manifest.For(byId).StudyId);
    }

    [Theory]
    [InlineData(
        "id,attitude_1\nada,1\nbo,4\ncy,7",
        "2 of 3 people start beyond the window (-1.5 to 1.5), so the onset is 0."
    )]
    [InlineData("id,attitude_1\nada,-2", "1 of 3 people starts beyond the window (-1.5 to 1.5). ")]
    [InlineData("id,group\nada,caf\u00e9\nbo,cafe\u0301", "2 groups look like")]
    [InlineData("id,group\nada,a\nNA,b\nbo,a", "1 row skipped for a missing id, from line 3")]
    [InlineData("id,group\nada,left\nbo,left.", "2 groups look like left")]
    public void A_likely_slip_is_warned_of(string table, string warning) =>
        Assert.Contains(warning, Assert.Single(ScenarioWarnings.Of(Load(Triangle, table, ""))));

    private static string Groups(Scenario scenario)
    {
        var people = new Simulation(scenario.Model).Observe();
        var ids = scenario.NetworkFiles.Single().Contents.Ids;
        return string.Join(' ', ids.Select((id, person) => $"{id}:{people.GroupOf(person)}"));
    }

    /// <summary>The folder can be continued, and repeated without the files.</summary>
    private void AssertRepeats(Scenario scenario)
    {
        _scratch.Study("a", scenario);
        _scratch.Study("a", scenario);
        File.Delete(_scratch["network"]);
        File.Delete(_scratch["table"]);
        var stored = ManifestFile.ReadAsScenario(_scratch["a"]).Read();
        Assert.Equal(Groups(scenario), Groups(stored));
        _scratch.Study("b", stored);
        _scratch.AssertSameTables("a", "b");
    }

    private Scenario Load(string network, string table, string options, params string[] changes)
    {
        _scratch.Write("network", network);
        _scratch.Write("table", table);
        var people = options.Length == 0 ? "'table'" : $"{{ file = 'table', {options} }}";
        var text = $"replicates = 1\nduration = 500\n[model]\nnetwork = 'network'\npeople = {people}";
        var source = ScenarioSource.FromFile(_scratch.Write("s.toml", text));
        return changes.Aggregate(source, (changed, change) => changed.Set(change)).Read();
    }
}
