namespace Overton.Tests;

/// <summary>
/// The measures that no lever can move by definition, and a group's, worked out again in the plainest way.
/// </summary>
public sealed class UntouchedMeasureTests
{
    private static readonly ModelSettings Model = Runs.Small with
    {
        Network = Network.PreferentialAttachment(3),
        Groups = [new("few") { Share = 0.4 }],
    };

    private static readonly Intervention[] Tricks =
    [
        Runs.At(InterventionKind.PlantVoices, 12_000) with
        {
            Strength = 0.27,
            Position = 3,
        },
        Runs.At(InterventionKind.SetWindow, 19_000) with
        {
            Strength = 40,
        },
        Runs.At(InterventionKind.RemovePosts, 9000) with
        {
            Strength = 0.3,
        },
        Runs.At(InterventionKind.Suspend, 14_000) with
        {
            Strength = 0.05,
            Term = ModelTime.Posts(900),
        },
    ];

    [Theory]
    [InlineData("")]
    [InlineData("few")]
    public void They_count_free_people_in_every_identity_against_the_model_s_window(string group)
    {
        var batch = Runs.Finish([new Condition(Model, Tricks)]);
        var population = batch.Observe(0);
        var members = Enumerable
            .Range(0, 20)
            .Where(person => group == "" || population.GroupOf(person) == group)
            .ToList();
        var free = members.FindAll(person => !batch.Engine.PeopleOf(0).IsPlanted(person, 0.27));
        var attitudes = free.SelectMany(person => new[] { 0, 1 }.Select(each => population.Attitude(person, 1, each)))
            .ToList();
        var shares = free.SelectMany(person => new[] { 0, 1 }.Select(each => population.Share(person, 1, each)));
        var seen = free.SelectMany(person => batch.Engine.State.Recall(0, person, own: false))
            .Where(memory => memory.Topic == 1);
        var edges = free.SelectMany(author =>
                batch
                    .Engine.Script.Network.FollowersOf(author)
                    .ToArray()
                    .Where(other => free.Contains(other))
                    .Select(other => new[] { author, other })
            )
            .ToList();
        double MeanOf(int person) => (population.Attitude(person, 1, 0) + population.Attitude(person, 1, 1)) / 2;

        var result = group == "" ? batch.Result(0) : batch.Result(0).Groups[0].Result;
        var topic = result.Topics[1];
        var lean = attitudes.Average();
        Assert.InRange(free.Count, 3, members.Count - 1);
        Assert.Equal(0, topic["escaped"]);
        Assert.Equal(1 - ((double)free.Count / members.Count), result["planted"].Value, 1e-12);
        Assert.Equal(attitudes.Average(Math.Abs), topic["extremity"].Value, 1e-9);
        Assert.Equal(attitudes.Average(each => Math.Abs(each - lean)), topic["division"].Value, 1e-9);
        Assert.Equal(lean, topic["lean"].Value, 1e-9);
        Assert.Equal(Math.Abs(lean) / attitudes.Average(Math.Abs), topic["one_sided"].Value, 1e-9);
        Assert.Equal(attitudes.Average(each => Math.Abs(each) > 1.5 ? 1.0 : 0), topic["beyond"].Value, 1e-9);
        Assert.Equal(
            attitudes.Zip(shares).Average(each => Math.Abs(each.First) > 0.5 && each.Second <= 0.02 ? 1.0 : 0),
            topic["unsaid"].Value,
            1e-9
        );
        Assert.Equal(seen.Average(memory => Math.Abs(memory.Value) > 0.5 ? 1.0 : 0), topic["prevalence"].Value, 1e-9);
        Assert.Equal(
            MathNet.Numerics.Statistics.Correlation.Pearson(
                edges.Select(edge => MeanOf(edge[0])),
                edges.Select(edge => MeanOf(edge[1]))
            ),
            topic["assortativity"].Value,
            1e-9
        );
        Assert.True(topic["beyond"] > 0);
    }

    [Fact]
    public void Clusters_are_cut_at_a_tenth_of_the_window()
    {
        var model = Runs.Small with { Agents = 3, Topics = 1, WindowWidth = 2 };
        float[] attitudes = [0, 0.19f, 0.38f, 0.6f, 5, 5.1f];
        var population = new Population(model, new Platform(50, 0), 0, attitudes, new uint[6], new uint[6]);

        Assert.Equal(36.0 / (9 + 1 + 4), population.Topics[0]["clusters"].Value, 1e-12);
        Assert.Null(population.Topics[0]["assortativity"]);
    }

    [Fact]
    public void Nobody_is_measured_when_everyone_is_planted()
    {
        var planted = Runs.At(InterventionKind.PlantVoices, 100) with { Strength = 1 };
        var result = Runs.Finish([new Condition(Runs.Small, [planted])]).Result(0);

        Assert.All(UntouchedMeasures.All, measure => Assert.Null(result.Topics[0].ValueOf(measure)));
        Assert.True(result.HasEveryMeasure);
    }

    [Fact]
    public void The_rise_covers_the_last_quarter()
    {
        var batch = new Batch([new Condition(Model, [])], seed: 1, replicate: 1);
        batch.AdvanceTo(15_000);
        var earlier = batch.Snapshot(0).Topics.Max(topic => topic["extremity"]);
        batch.AdvanceTo(long.MaxValue);

        var result = batch.Result(0);
        Assert.Equal(result.Topics.Max(topic => topic["extremity"]) - earlier, result["extremity_rise"]);
        Assert.NotEqual(0, result["extremity_rise"]);
    }

    [Fact]
    public void A_group_s_costs_are_those_of_its_members_turns()
    {
        var batch = new Batch([new Condition(Model, Tricks)], seed: 1, replicate: 1);
        var population = batch.Observe(0);
        List<Decision> turns = [];
        while (batch.Time < batch.Shape.Duration)
        {
            var kernel = batch.Engine.Kernel;
            batch.AdvanceTo(batch.Time + 1);
            if (population.GroupOf(batch.Engine.LastPost.Author) == "few")
            {
                turns.Add(kernel.LastDecision(0));
            }
        }

        var group = batch.Result(0).Groups[0].Result;
        Assert.Equal(turns.Average(turn => turn.IsSuspended ? 1.0 : 0), group["silenced"].Value, 1e-12);
        Assert.Equal(
            turns.Where(turn => !turn.IsSuspended).Average(turn => turn.IsRemoved ? 1.0 : 0),
            group["removed"].Value,
            1e-12
        );
        Assert.True(group["silenced"] > 0 && group["removed"] > 0);
    }
}
