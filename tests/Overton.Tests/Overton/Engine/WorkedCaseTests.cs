namespace Overton.Tests;

/// <summary>
/// One post on topic 1, worked out on paper. Everyone holds (0.5, 1) in the first identity and (2, −1) in the second,
/// and remembers A saying 0 on topic 1, B saying 3 on topic 1, B saying 1 on topic 2, and C saying 1 on topic 1. Their
/// own posts were 1 on topic 1 and 5 on topic 2. The window is ±1.5.
/// </summary>
public class WorkedCaseTests
{
    private static readonly ModelSettings Model = new()
    {
        Agents = 4,
        OtherMemory = 4,
        SelfMemory = 2,
        AttentionBias = 1,
        Noise = 0,
    };

    [Fact]
    public void An_author_is_judged_on_all_topics()
    {
        var kernel = Prepare(Model).Kernel;

        // First identity: distances 0.5, 2.5, 0, 0.5, mean 0.875. A 0.5, B 1.25, C 0.5: B is out.
        Assert.Equal([false, true, true, false], kernel.OutGroup(0, 0, 0));

        // Second: distances 2, 1, 2, 1, mean 1.5. A 2 is out; B's 1.5 does not exceed the mean.
        Assert.Equal([true, false, false, false], kernel.OutGroup(0, 0, 1));
    }

    [Theory]
    // 0.6 (0.6 × 2.5 − 0.4 × 0.5) − 0.4 × 0.5/2 = 0.68, and 0.6 (0.6 × 2 − 0.4 × 1) − 0.4 × 1/2 − 0.5 = −0.22.
    [InlineData(Rules.Released, 0, 0.68, -0.22)]
    // The one own post on the topic is not halved.
    [InlineData(Rules.Text, 0, 0.58, -0.42)]
    // Elites of weight 2 cost 2 √1.25 and 2 √5 over all topics, and 2 × 0.5 and 2 × 2 on the topic.
    [InlineData(Rules.Released, 2, 0.68 - 2.236068, -0.22 - 4.472136)]
    [InlineData(Rules.Text, 2, 0.58 - 1, -0.42 - 4)]
    public void Utilities_are_as_worked_out(Rules rules, double elites, double first, double second)
    {
        var engine = Prepare(Model with { Rules = rules });
        engine.SetPlatform(0, new Platform(3, 1) { EliteStrength = elites });
        engine.Advance(1);
        Assert.Equal(first, engine.Kernel.LastDecision(0).Utilities[0], 1e-5);
        Assert.Equal(second, engine.Kernel.LastDecision(0).Utilities[1], 1e-5);
    }

    [Fact]
    public void Identities_are_chosen_with_logistic_weights()
    {
        // Utilities 0.68 and −0.22 lie 0.45 from their mean, so with slope 2 the first has weight σ(0.9) = 0.711.
        var firsts = Enumerable
            .Range(1, 2000)
            .Count(replicate =>
            {
                var engine = Prepare(Model with { IdentitySlope = 2 }, replicate);
                engine.Advance(1);
                return engine.Kernel.LastDecision(0).Identity == 0;
            });
        Assert.Equal(0.711, firsts / 2000.0, 0.035);
    }

    [Fact]
    public void With_two_people_the_only_other_author_is_always_in_group()
    {
        var batch = new Batch([new Condition(Runs.Small with { Agents = 2, OtherMemory = 49 }, [])], 1, 1);
        for (var time = 1; time < 300; time++)
        {
            batch.AdvanceTo(time);
            Assert.DoesNotContain(true, batch.Engine.Kernel.OutGroup(0, time % 2, 1));
        }
    }

    private static LaneEngine Prepare(ModelSettings model, int replicate = 1)
    {
        var engine = new LaneEngine([model], 1, replicate, 1);
        var state = engine.State;
        for (var person = 0; person < model.Agents; person++)
        {
            foreach (var (topic, identity, attitude) in new[] { (0, 0, 0.5f), (1, 0, 1), (0, 1, 2), (1, 1, -1) })
            {
                state.Attitudes[state.Row(person, topic, identity), 0] = attitude;
            }

            foreach (var (author, topic, value) in new[] { (1, 0, 0f), (2, 0, 3), (2, 1, 1), (3, 0, 1) })
            {
                var slot = (int)state.Others.Replace(person, topic);
                state.Authors.Replace(person, slot, (person + author) % model.Agents);
                state.Others.Values[(person * 4) + slot, 0] = value;
            }

            state.Own.Values[(person * 2) + (int)state.Own.Replace(person, 0), 0] = 1;
            state.Own.Values[(person * 2) + (int)state.Own.Replace(person, 1), 0] = 5;
        }

        return engine;
    }
}
