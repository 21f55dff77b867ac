using System.Text;

namespace Overton.Tests;

public sealed class PeopleFileTests : IDisposable
{
    private const string Edges = "from,to\nada,bo\nbo,12\n12,ada\ndee,ada\n";
    private const string OnNetwork = "network = 'edges.csv'";
    private const string Tidy = "id,group,pull,hard_cost,attitude_2\nbo,far left,0.25,,-2.5\n12,,,7,\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Tidy)]
    [InlineData("\uFEFFID;Group;Pull;Hard cost;Attitude 2\r\nbo;far left;0,25;;-2,5\r\n\r\n12;;;7;\r\n;;;;\r\n")]
    [InlineData(
        "\"\",\"id\",\"group\",\"pull\",\"hard_cost\",\"attitude_2\"\n"
            + "1,\"bo\",\"far left\",0.25,NA,-2.5\n2,12,NA,NA,7,NA"
    )]
    [InlineData("# wave 1\nhard_cost\tid\tgroup\tpull\tattitude_2\n7\t12.0\trest\n\tbo\tfar left\t.25\t-2.5\n")]
    [InlineData("Wave 1 of the survey,,,,\n,,,,\n" + Tidy)]
    [InlineData("Group members\nMay 2020\n" + Tidy)]
    [InlineData("age,id,group,pull,hard_cost,attitude_2,full\n3,bo,far left,0.25,n/a,-2.5,x\n#REF!,12,,,7,,y\n")]
    [InlineData(
        "\"id\" \"group\" \"pull\" \"hard_cost\" \"attitude_2\"\n"
            + "\"1\" \"bo\" \"far left\" 0.25 NA -2.5\n\"2\" \"12\" NA NA 7 NA"
    )]
    public void Rows_reach_the_people_of_their_ids_however_the_file_was_saved(string text)
    {
        var model = Load(text, $"{OnNetwork}\npull_sd = 0.1").Model;
        var ids = ((FileNetwork)model.Network).Contents.Ids.ToList();
        var plain = model with { Roster = null };
        var people = new People(4, seed: 1, replicate: 1);
        var listed = new Simulation(model).Observe();
        var drawn = new Simulation(plain).Observe();
        foreach (var (person, id) in ids.Index())
        {
            var traits = people.TraitsOf(person, plain);
            traits = id == "bo" ? traits with { Pull = 0.25 } : traits;
            traits = id == "12" ? traits with { HardCost = 7 } : traits;
            Assert.Equal(traits, people.TraitsOf(person, model));
            Assert.Equal(id == "bo" ? "far left" : null, listed.GroupOf(person));
            foreach (var identity in Enumerable.Range(0, 2))
            {
                Assert.Equal(drawn.Attitude(person, 0, identity), listed.Attitude(person, 0, identity));
                var expected = id == "bo" ? -2.5 : drawn.Attitude(person, 1, identity);
                Assert.Equal(expected, listed.Attitude(person, 1, identity));
            }
        }
    }

    [Fact]
    public void Without_a_network_file_the_rows_are_the_people_in_order()
    {
        var groups = Load("group\nfar left\nright\nFar Left\n", "agents = 3").Model.Roster;
        Assert.Equal(["far left", "right"], groups.GroupNames);
        Assert.Equal([0, 1, 0], groups.People.Select(person => person.Group));
        var pulls = Load("pull\n0,5\nNA\n0,25\n", "agents = 3").Model.Roster;
        Assert.Equal([0.5, null, 0.25], pulls.People.Select(person => person.Pull));
    }

    [Theory]
    [InlineData("id,pull\nbo,0\ncy,0\ned,0", OnNetwork, "people.csv:3: id: nobody in the network is cy: most ids")]
    [InlineData("id,pull\nbo,0\nAda,0", OnNetwork, "people.csv:3: id: nobody in the network is Ada, but ada")]
    [InlineData("id,pull\nbo,0\n012,0", OnNetwork, "people.csv:3: id: nobody in the network is 012, but 12")]
    [InlineData("```csv\nid,pull\nbo,0\n```", OnNetwork, "people.csv:4: id: nobody in the network is ```")]
    [InlineData("id,pull\nbo,0\nTotal,0", OnNetwork, "looks like a header, a total or a note")]
    [InlineData("id,pull\nbo,0\nSource: a survey,", OnNetwork, "looks like a header, a total or a note")]
    [InlineData("id,pull\nbo,0\n1.23457E+17,0", OnNetwork, "seems to have spoilt")]
    [InlineData("id,pull\nbo,0\nada,0\ncy,0\ncy,1", OnNetwork, "people.csv:5: id: cy is already on line 4")]
    [InlineData("id,group\nbo,#REF!", OnNetwork, "people.csv:2: group: #REF! is the error of a formula")]
    [InlineData("name,pull\nbo,0", OnNetwork, "columns = { id = \"name\" }")]
    [InlineData("a,b\nc,d\ne,f", "agents = 2", "none of its columns (a, b) is known")]
    [InlineData("id,pull\n12,0.1\n\n12.0,0.2", OnNetwork, "people.csv:4: id: 12 is already on line 2")]
    [InlineData("id,pull\n,0.1", OnNetwork, "people.csv:2: id: missing")]
    [InlineData("id,pull\nbo,1.5", OnNetwork, "people.csv:2: pull: 1.5 is out of range")]
    [InlineData("id,pull\nbo,high", OnNetwork, "people.csv:2: pull: high is not a number")]
    [InlineData("id,gruop\nbo,a", OnNetwork, "people.csv:1: gruop: unknown column; did you mean group?")]
    [InlineData("id,atitude 2\nbo,1", OnNetwork, "did you mean attitude_2?")]
    [InlineData("id,attitude\nbo,1", OnNetwork, "did you mean attitude_1?")]
    [InlineData("id,self_wieght\nbo,1", OnNetwork, "did you mean self_weight?")]
    [InlineData("id,attitude_3\nbo,1", OnNetwork, "people.csv:1: attitude_3: topics is 2")]
    [InlineData("id,pull,Pull\nbo,0,1", OnNetwork, "people.csv:1: pull: this column is given twice")]
    [InlineData(
        "id,pull,hard_cost\nbo,0,5,",
        OnNetwork,
        "people.csv:2: the first row names 3 columns, but this one has 4"
    )]
    [InlineData(
        "id pull hard_cost\nbo 1",
        OnNetwork,
        "people.csv:2: the first row names 3 columns, but this one has 2"
    )]
    [InlineData("id,pull", OnNetwork, "there are no people")]
    [InlineData("pull\n0.1", OnNetwork, "people.csv:1: it needs a column id")]
    [InlineData("id,pull\na,0\na,1", "agents = 2", "people.csv:3: id: a is already on line 2")]
    [InlineData("pull\n0.1\n0.2", "", "the file has 2 people, but agents is 100")]
    [InlineData("pull\n0.1\n0.2", "[sweep]\nagents = [2, 3]", "the file has 2 people, but agents is 3")]
    [InlineData(Tidy, "[sweep]\nnetwork = ['none', 'edges.csv']", "network files cannot be swept")]
    [InlineData(Tidy, OnNetwork + "\n[[group]]\nname = 'a'\nshare = 1", "the file leaves only 3 of 4 in no group")]
    public void A_mistake_is_named_by_its_line(string text, string settings, string message)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Load(text, settings)).Problems);
        Assert.Contains("s.toml:4: people: ", problem);
        Assert.Contains(message, problem);
    }

    [Fact]
    public void The_folder_keeps_the_file_and_refuses_other_people()
    {
        _scratch.Study("a", Load(Tidy, OnNetwork));
        var other = Load(Tidy.Replace("0.25", "0.3"), OnNetwork);
        Assert.Contains("people was", Assert.Throws<InputException>(() => _scratch.Study("a", other)).Message);

        File.Delete(_scratch["people.csv"]);
        File.Delete(_scratch["edges.csv"]);
        _scratch.Study("b", ManifestFile.ReadAsScenario(_scratch["a"]).Read());
        _scratch.AssertSameTables("a", "b");
        Assert.True(new Replay(ResultsFolder.Open(_scratch["b"]), run: 2, every: null, default).WasCompared);
        var sizes = _scratch.Csv("b/groups.csv").Select(row => $"{row["group"]} {row["people"]}").Distinct();
        Assert.Equal(["far left 1", "rest 3"], sizes);
    }

    [Fact]
    public void An_assumed_encoding_is_warned_of()
    {
        Load("group\na\nb\n", "agents = 2");
        File.WriteAllText(_scratch["people.csv"], "group\nélite\nb\n", Encoding.Latin1);
        var scenario = Scenario.Load(_scratch["s.toml"]);
        Assert.Equal("élite", scenario.Model.GroupNames[0]);
        Assert.Contains(ScenarioWarnings.Of(scenario), warning => warning.StartsWith("people.csv: encoding"));
    }

    private Scenario Load(string people, string settings)
    {
        _scratch.Write("edges.csv", Edges);
        _scratch.Write("people.csv", people);
        var text = $"replicates = 2\nduration = 2000\n[model]\npeople = 'people.csv'\n{settings}";
        return Scenario.Load(_scratch.Write("s.toml", text));
    }
}
