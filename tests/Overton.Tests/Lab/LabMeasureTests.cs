using Overton.Lab;
using Overton.Lab.Messages;

namespace Overton.Tests;

public sealed class LabMeasureTests
{
    private const string Model = "model = { agents = 20, duration = 50000, window_width = 1, attention_bias = 0.75 }\n";

    [Fact]
    public void A_frame_counts_the_posts_since_the_previous_one_even_when_it_is_sent_again()
    {
        var scenario = Scenario.Parse(Model + "intervention = [{ kind = 'cost_hike', at = 1000, lasts = 500 }]");
        var session = new Session(scenario);
        Assert.Null(OutsidePosts(session.Describe("").Frame));

        var reference = new LivePair(scenario.Model, scenario.Seed, []);
        Frame frame = null;
        while (reference.Time < 5000)
        {
            frame = session.Advance(scenario, new LabRequest(default, Frames: 1), default).Frames[^1];
            if (frame.Time > reference.Time)
            {
                var before = reference.Observe(LivePair.Untouched).Posts[0];
                reference.AdvanceTo(frame.Time);
                var after = reference.Observe(LivePair.Untouched).Posts[0];
                Assert.Equal(
                    (double)(after.Outside - before.Outside) / (after.Made - before.Made),
                    OutsidePosts(frame)
                );
            }
        }

        var again = session.Advance(scenario, new LabRequest(default, Frames: 0), default).Frames.Single();
        Assert.Equal(OutsidePosts(frame), OutsidePosts(again));
        Assert.Equal([0, 0.1], again.Worlds.Select(world => world.InForce));
    }

    [Theory]
    [InlineData("at = 1000", "started in 2 of 2 runs, and none was lifted")]
    [InlineData("at = 1000, lasts = 500", "started in 2 of 2 runs, and one was lifted in 2")]
    public void Repeating_says_how_often_an_intervention_started_and_was_lifted(string timing, string expected)
    {
        var scenario = Scenario.Parse(Model + $"intervention = [{{ kind = 'cost_hike', {timing} }}]");
        var text = "";
        new Repetition(scenario, replicates: 2).Run(threads: 1, update => text = update.Text, default);
        Assert.Contains(expected, text);
    }

    [Fact]
    public void Elites_started_at_the_farthest_attitude_act_as_in_a_run()
    {
        var elites = Scenario.Parse(
            Model + "intervention = [{ kind = 'moderate_elites', at = 500, topic = 2, position = 'farthest' }]"
        );
        var untouched = Scenario.Parse(Model);
        var session = new Session(untouched);
        var frame = session.Describe("").Frame;
        while (frame.Time < 2000)
        {
            frame = session
                .Advance(frame.Time < 500 ? untouched : elites, new LabRequest(default, Frames: 1), default)
                .Frames[^1];
        }

        var planned = new LivePair(elites.Model, elites.Seed, elites.Arms[1].Interventions);
        planned.AdvanceTo(frame.Time);
        static double? Spread(WorldView world) => world.Topics.Last().Measures["spread"];
        Assert.Equal(Spread(Views.FrameOf(planned).Worlds.Last()), Spread(frame.Worlds.Last()));
        Assert.NotEqual(Spread(frame.Worlds.First()), Spread(frame.Worlds.Last()));
    }

    private static double? OutsidePosts(Frame frame) => frame.Worlds.First().Topics.First().Measures["outside_posts"];
}
