using static Overton.InterventionKind;

namespace Overton.Tests;

public class StrategyTests
{
    /// <summary>A twentieth of the small model's recent period.</summary>
    private const int Mark = 200;

    private static readonly Intervention Lead = Runs.At(ModerateElites, 8050) with
    {
        TopicNumber = 2,
        AtFarthest = true,
        PositionTo = 0,
        Lasts = ModelTime.Posts(3000),
        Repeats = 3,
    };

    private static readonly Intervention Guard = new(ModerateElites)
    {
        Strength = 5,
        Watch = "outside_posts",
        StartAbove = 0.2,
        LiftBelow = 0.1,
    };

    [Theory]
    [InlineData("outside_posts", 0.2, 0.1)]
    [InlineData("variance", 0.05, 0.03)]
    public void A_watched_rule_does_what_the_same_policy_does(string measure, double above, double below)
    {
        var postsBefore = new PostCount[2];
        Platform Decide(Population population)
        {
            var value = population.TopicsSince(postsBefore).Max(topic => topic[measure]);
            postsBefore = population.Posts;
            var isOn = population.Platform.EliteStrength > 0 ? !(value < below) : value > above;
            return population.Platform with { EliteStrength = isOn ? 5 : 0 };
        }

        var rule = Guard with { Watch = measure, StartAbove = above, LiftBelow = below };
        var batch = Runs.Finish([new(Runs.Small, [rule])]);
        var byPolicy = Runs.Finish([new(Runs.Small, [], new Policy(ModelTime.Posts(Mark), Decide))]);

        var spans = Spans(batch);
        Assert.True(spans.Count > 2, $"{spans.Count} periods");
        Assert.Equal(Spans(byPolicy), spans);
        Assert.Equal(Runs.Numbers(byPolicy.Observe(0)), Runs.Numbers(batch.Observe(0)));
        var result = batch.Result(0);
        Assert.Equal(spans.Count, result["starts"]);
        Assert.Equal(spans[0][0], result.IntervenedAt);
        Assert.Equal(spans.Last(span => span[1] < 20_000)[1], result.LiftedAt);
        Assert.Equal(spans.Sum(span => Math.Min(span[1], 20_000) - span[0]) / 20_000.0, result["in_force"]);
    }

    [Theory]
    [InlineData(400, new long[] { 200, 600, 600, 1000, 1000, 1100 }, 0)]
    [InlineData(300, new long[] { 200, 500, 600, 900, 1000, 1100 }, 900)]
    public void A_rule_restarts_at_the_first_mark_it_can_and_never_after_until(int lasts, long[] times, int lifted)
    {
        var always = new Intervention(CostHike)
        {
            Watch = "spread",
            StartAbove = -1,
            Lasts = ModelTime.Posts(lasts),
            Until = ModelTime.Posts(1100),
        };
        var batch = Start(always);
        batch.AdvanceTo(1099);
        Assert.Equal(lifted, batch.CourseOf(0).LiftedAt ?? 0);

        batch.AdvanceTo(3000);
        Assert.Equal(times, Spans(batch).SelectMany(span => span));
        Assert.Equal(1100, batch.CourseOf(0).LiftedAt);
    }

    [Fact]
    public void No_silent_attitude_outside_the_window_reads_as_0()
    {
        // The window that it opens is so wide that the measure is empty from then on.
        var open = new Intervention(SetWindow)
        {
            Strength = 1000,
            Watch = "silent_distance",
            StartAbove = 0.01,
            LiftBelow = 0.01,
        };
        var first = Spans(Runs.Finish([new(Runs.Small, [open])]))[0];
        Assert.Equal(first[0] + Mark, first[1]);
    }

    [Fact]
    public void An_undefined_measure_neither_starts_nor_lifts()
    {
        // Once everyone is suspended there are no posts to count.
        Intervention[] silence = [Runs.At(SetWindow, 1000) with { Strength = 1e-6 }, Runs.At(Suspend, 1000)];
        var early = Guard with { StartAbove = -1, LiftBelow = -1, Lasts = ModelTime.Posts(5000) };
        var batch = Start([.. silence, early]);
        batch.AdvanceTo(8000);
        Assert.Equal(1, batch.Result(0)["silenced_at_end"]);
        Assert.Single(batch.CourseOf(0).Periods, period => period.Intervention == early);

        batch = Start([.. silence, Guard with { StartAbove = 0.99, LiftBelow = 0.99 }]);
        batch.AdvanceTo(8000);
        Assert.Equal(5, batch.CourseOf(0).Platform.EliteStrength);
    }

    [Fact]
    public void A_ramp_steps_at_each_mark_and_arrives_in_its_last_step()
    {
        var ramp = Runs.At(ModerateElites, 100) with
        {
            Strength = 1,
            StrengthTo = 6,
            Position = 0.3,
            PositionTo = -0.7,
            Lasts = ModelTime.Posts(700),
        };
        var batch = Start(ramp);
        List<double> strengths = [];
        foreach (var time in new[] { 99, 100, 199, 200, 399, 400, 600, 799 })
        {
            batch.AdvanceTo(time);
            strengths.Add(batch.CourseOf(0).Platform.EliteStrength);
        }

        Assert.Equal([0, 1, 1, 2, 2, 4, 6, 6], strengths);
        Assert.Equal(-0.7, batch.CourseOf(0).Platform.ElitePosition);
        batch.AdvanceTo(800);
        Assert.Equal(Platform.Untouched(Runs.Small), batch.CourseOf(0).Platform);
    }

    [Theory]
    [InlineData(ModerateElites)]
    [InlineData(PlantVoices)]
    public void Each_repeat_starts_at_the_farthest_attitude_and_only_the_last_is_lifted(InterventionKind kind)
    {
        var batch = Start(Lead with { Kind = kind });
        var course = batch.CourseOf(0);
        double Position() => course.Platform.ElitePosition + course.Platform.PlantedPosition;
        foreach (var start in new[] { 8050, 11_050, 14_050 })
        {
            batch.AdvanceTo(start);
            var population = batch.Observe(0);
            var attitudes = Enumerable.Range(0, 40).Select(each => population.Attitude(each / 2, 1, each % 2));
            var farthest = attitudes.MaxBy(Math.Abs);
            Assert.Equal(farthest, Position());

            batch.AdvanceTo(start + 1350);
            var mark = (start + 1350) / Mark * Mark;
            Assert.Equal(farthest * (1 - ((mark - start) / 2950.0)), Position(), 1e-12);
            batch.AdvanceTo(start + 2999);
            Assert.Equal(0, Position());
            Assert.Null(course.LiftedAt);
        }

        batch.AdvanceTo(long.MaxValue);
        Assert.Equal(17_050, batch.Result(0).LiftedAt);
        Assert.Equal(3, batch.Result(0)["starts"]);
        Assert.Equal(0.45, batch.Result(0)["in_force"]);
    }

    [Fact]
    public void A_strategy_has_the_same_bits_alone_and_beside_others_at_every_width()
    {
        var printed = Runs.Small with { Rules = Rules.Text };
        Condition[] conditions =
        [
            new(Runs.Small, [Lead]),
            new(printed, [Lead with { TopicNumber = 1 }, Runs.At(BalanceAttention, 5000)]),
            new(Runs.Small, [Guard, Guard with { Kind = RemovePosts, Until = ModelTime.Posts(15_000) }]),
            new(Runs.Small, [Runs.At(ModerateElites, 0) with { Position = 0.4 }]),
        ];
        var alone = conditions.Select(condition => Runs.Finish([condition])).ToList();
        foreach (var width in Runs.Widths.Where(width => width >= conditions.Length))
        {
            var together = Runs.Finish(conditions, width: width);
            Assert.All(alone, (single, lane) =>
            {
                Assert.Equal(Runs.Numbers(single.Observe(0)), Runs.Numbers(together.Observe(lane)));
                Assert.Equal(single.CourseOf(0).Periods, together.CourseOf(lane).Periods);
            });
        }
    }

    [Fact]
    public void A_fork_shares_no_periods_or_readings_with_its_original()
    {
        var original = Start(Guard, Lead with { Kind = PlantVoices });
        original.AdvanceTo(7100);
        var diverted = original.Fork();
        var fork = original.Fork();
        diverted.Reschedule(0, [.. original.CourseOf(0).Condition.Interventions, Runs.At(CostHike, 7100)]);
        diverted.AdvanceTo(long.MaxValue);
        fork.AdvanceTo(long.MaxValue);

        var straight = Runs.Finish([original.CourseOf(0).Condition]);
        Assert.NotEqual(Runs.Numbers(straight.Observe(0)), Runs.Numbers(diverted.Observe(0)));
        Assert.Equal(Runs.Numbers(straight.Observe(0)), Runs.Numbers(fork.Observe(0)));
        Assert.Equal(Spans(straight), Spans(fork));
    }

    [Fact]
    public void A_rule_added_during_a_run_first_reads_at_the_next_mark()
    {
        var simulation = new Simulation(Runs.Small);
        simulation.Step(ModelTime.Posts(1000));
        simulation.Intervene(Guard with { StartAbove = -1, LiftBelow = null });
        Assert.Equal(1200, simulation.Finish(TestContext.Current.CancellationToken).IntervenedAt);
    }

    private static Batch Start(params Intervention[] interventions)
    {
        var condition = new Condition(Runs.Small, interventions);
        condition.Validate();
        return new Batch([condition], seed: 1, replicate: 1);
    }

    private static List<long[]> Spans(Batch batch) =>
        [.. batch.CourseOf(0).Periods.Select(period => new[] { period.Start, period.End })];
}
