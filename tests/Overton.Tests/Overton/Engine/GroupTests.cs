namespace Overton.Tests;

public class GroupTests
{
    private static readonly ModelSettings Plain = Runs.Small with { Duration = ModelTime.Posts(4000), PullSd = 0.1 };

    private static readonly Subgroup Bold = new("bold")
    {
        Share = 0.25,
        SelfWeight = 0,
        HardCost = 0,
        Start = 0.5,
    };

    [Fact]
    public void Only_a_group_with_members_and_other_values_changes_a_run()
    {
        var alike = new Subgroup("alike")
        {
            Share = 0.5,
            SelfWeight = Plain.SelfWeight,
            Pull = Plain.Pull,
            SoftCost = Plain.SoftCost,
            HardCost = Plain.HardCost,
        };
        ModelSettings[] models = [With(Bold), Plain, With(Bold with { Share = 0 }), With(alike)];
        var batch = Runs.Finish([.. models.Select(model => new Condition(model, []))]);
        var baseline = Runs.Numbers(Runs.Finish([new Condition(Plain, [])]).Observe(0));
        Assert.NotEqual(baseline, Runs.Numbers(batch.Observe(0)));
        Assert.All([1, 2, 3], lane => Assert.Equal(baseline, Runs.Numbers(batch.Observe(lane))));
    }

    [Fact]
    public void A_group_of_everyone_is_the_model_with_its_values_also_under_a_hike()
    {
        var everyone = new Subgroup("all")
        {
            Share = 1,
            SelfWeight = 0.1,
            Pull = 0.6,
            SoftCost = 0.2,
            HardCost = 0.05,
        };
        var model = Plain with { SelfWeight = 0.1, Pull = 0.6, SoftCost = 0.2, HardCost = 0.05 };
        var hike = Runs.At(InterventionKind.CostHike, 1000) with { Strength = 0.3 };
        var batch = Runs.Finish([new Condition(With(everyone), [hike]), new Condition(model, [hike])]);
        Assert.Equal(Runs.Numbers(batch.Observe(1)), Runs.Numbers(batch.Observe(0)));
        Assert.Equal([20, 0], batch.Result(0).Groups.Select(group => group.People));
        Assert.Null(batch.Result(0).Groups[1].Escaped[0]);
    }

    [Fact]
    public void A_larger_share_only_adds_members_and_each_replicate_draws_its_own()
    {
        var few = MembersOf(With(Bold), replicate: 1);
        var many = MembersOf(With(Bold with { Share = 0.6 }), replicate: 1);
        Assert.Equal(5, few.Count);
        Assert.Equal(12, many.Count);
        Assert.Subset(many, few);
        Assert.NotEqual(few, MembersOf(With(Bold), replicate: 2));
    }

    [Fact]
    public void Results_by_group_count_their_own_members()
    {
        var simulation = new Simulation(With(Bold with { Start = 3 }, new Subgroup("other") { Share = 0.4 }));
        var result = simulation.Finish();
        var population = simulation.Observe();
        Assert.Equal(["bold", "other", "rest"], result.Groups.Select(group => group.Name));
        Assert.Equal([5, 8, 7], result.Groups.Select(group => group.People));
        Assert.True(result.Groups[0].Escaped[0] > result.Groups[0].EscapedExpressed[0]);
        foreach (var summary in result.Groups)
        {
            var attitudes = (
                from person in Enumerable.Range(0, 20)
                where (population.GroupOf(person) ?? "rest") == summary.Name
                from identity in Enumerable.Range(0, 2)
                select new
                {
                    HasEscaped = Math.Abs(population.Attitude(person, 1, identity)) > 1.5,
                    IsActive = population.Share(person, 1, identity) > 0.02,
                }
            ).ToList();
            Assert.Equal(attitudes.Average(each => each.HasEscaped ? 1.0 : 0), summary.Escaped[1]);
            Assert.Equal(
                attitudes.Average(each => each.HasEscaped && each.IsActive ? 1.0 : 0),
                summary.EscapedExpressed[1]
            );
        }
    }

    [Fact]
    public void Models_with_equal_groups_are_equal_and_bad_groups_are_refused()
    {
        Assert.Equal(With(Bold), With(Bold with { }));
        Assert.Equal(Plain, With());
        Assert.NotEqual(With(Bold), With(Bold with { Start = 1 }));
        Assert.Contains("bold.pull: 2 is out of range", Refusal(With(Bold with { Pull = 2 })));
        Assert.Contains("already called", Refusal(With(Bold, Bold)));
        Assert.Contains("more than everyone", Refusal(With(Bold, new Subgroup("b") { Share = 0.8 })));
    }

    private static ModelSettings With(params Subgroup[] groups) => Plain with { Groups = groups };

    private static string Refusal(ModelSettings model) =>
        Assert.Throws<ArgumentException>(() => new Simulation(model)).Message;

    private static HashSet<int> MembersOf(ModelSettings model, int replicate)
    {
        var population = new Simulation(model, replicate: replicate).Observe();
        return [.. Enumerable.Range(0, model.Agents).Where(person => population.GroupOf(person) is not null)];
    }
}
