using Overton.Explaining;
using Overton.Lab;

namespace Overton.Tests;

/// <summary>What the lab tells of a post, against the engine's own numbers.</summary>
public sealed class OnePostTests
{
    private const int Posts = 60;

    [Theory]
    [InlineData(Rules.Released, 2)]
    [InlineData(Rules.Text, 1)]
    [InlineData(Rules.Text, 3)]
    public void The_terms_add_up_to_the_kernels_utilities_and_the_posts_are_the_runs(Rules rules, int identities)
    {
        var model = Runs.Small with { Rules = rules, Identities = identities, PullSd = 0.1 };
        Intervention[] interventions =
        [
            Runs.At(InterventionKind.CostHike, 10) with
            {
                Strength = 0.3,
            },
            Runs.At(InterventionKind.HideDistant, 20),
        ];
        var worlds = new LivePair(model, seed: 1, interventions);
        var run = new Batch([new Condition(model, interventions)], seed: 1, replicate: 1);
        for (var time = 0; time < Posts; time++)
        {
            var post = worlds.Witness(LivePair.Intervened).Next(time, null, null, default);
            var kernel = run.Engine.Kernel;
            run.AdvanceTo(time + 1);
            var decision = kernel.LastDecision(0);

            Assert.Equal(
                (time + 1, run.Engine.LastPost.Author, decision.Value),
                (post.Number, post.Author, post.Value)
            );
            Assert.Equal(decision.TrialUtility, post.Trial.Utility.Total, tolerance: 1e-5);
            Assert.All(post.Identities, (identity, index) =>
                Assert.Equal(decision.Utilities[index], identity.Utility.Total, tolerance: 1e-5)
            );

            var held = post.Identities[post.Trial.Identity].Attitude;
            var step = post.Trial.IsAccepted ? model.StepSize * (post.Trial.Value - held) : 0;
            Assert.Equal(held + step, post.Trial.AttitudeAfter, tolerance: 1e-5);
        }

        Assert.Equal(0, worlds.Time);
    }

    [Fact]
    public void The_chances_that_are_told_are_those_of_the_choices()
    {
        var worlds = new LivePair(Runs.Small with { Identities = 3 }, seed: 1, []);
        var witness = worlds.Witness(LivePair.Untouched);
        var posts = Enumerable.Range(0, 1500).Select(time => witness.Next(time, null, null, default)).ToList();
        AssertCalibrated(posts, post => post.Trial.Chance, post => post.Trial.IsAccepted);
        AssertCalibrated(posts, post => post.Identities[0].Chance, post => post.Trial.Identity == 0);
    }

    [Fact]
    public void A_person_and_a_topic_can_be_followed_and_a_post_that_never_comes_is_not_made_up()
    {
        var worlds = new LivePair(Runs.Small, seed: 1, []);
        var post = worlds.Witness(LivePair.Untouched).Next(after: 5, author: 7, topic: 1, default);
        Assert.Equal((7, 1), (post.Author, post.Topic));

        var again = worlds.Witness(LivePair.Untouched).Next(post.Number - 1, null, null, default);
        Assert.Equal(PostSentence.Of(post), PostSentence.Of(again));

        var neverDiscussed = new LivePair(Runs.Small with { AttentionBias = 1 }, seed: 1, []);
        Assert.Null(neverDiscussed.Witness(LivePair.Untouched).Next(after: 0, author: null, topic: 1, default));
    }

    [Theory]
    [InlineData(0.2, 0, true, "which is closer to their in-group, and so says it in place of −0.25.")]
    [InlineData(0.2, 0, false, "which is closer to their in-group, but by chance stays with −0.25.")]
    [InlineData(0.2, -0.5, false, "which is outside the window, and so stays with −0.25.")]
    [InlineData(-0.6, -0.5, true, "which is farther from their in-group, but by chance says it in place of −0.25.")]
    [InlineData(0, 0, true, "which suits them just as well, and by chance says it in place of −0.25.")]
    public void The_sentence_names_the_weightiest_term_and_owns_up_to_chance(
        double inGroup,
        double window,
        bool isAccepted,
        string end
    )
    {
        var post = FirstPost([]);
        var level = new UtilityTerms(0, 0, 0, 0, 0, 0);
        var identity = post.Identities[0] with { Attitude = -0.25, Utility = level };
        var trial = new WitnessedTrial(1, 0.75, level with { InGroup = inGroup, Window = window }, 0.5, isAccepted, 0);
        var told = post with
        {
            Author = 4,
            Topic = 1,
            IsReply = true,
            Identities = [identity, identity],
            Trial = trial,
        };
        Assert.Equal($"Person 5 replies on topic 2 as identity 2, tries 0.75, {end}", PostSentence.Of(told));
    }

    [Fact]
    public void The_sentence_tells_what_a_lever_did()
    {
        var planted = Runs.At(InterventionKind.PlantVoices, 0) with { Strength = 1, Position = 3 };
        var removed = FirstPost([planted, Runs.At(InterventionKind.RemovePosts, 0)]);
        Assert.Matches(
            @"a planted voice, starts a thread on topic \d and says 3.00; the post is removed.$",
            PostSentence.Of(removed)
        );

        var worlds = new LivePair(Runs.Small, seed: 1, [planted, Runs.At(InterventionKind.Suspend, 0)]);
        var lost = worlds.Witness(LivePair.Intervened).Next(after: 1, removed.Author, null, default);
        Assert.StartsWith($"Person {removed.Author + 1} is suspended", PostSentence.Of(lost));
    }

    private static WitnessedPost FirstPost(Intervention[] interventions) =>
        new LivePair(Runs.Small, seed: 1, interventions).Witness(LivePair.Intervened).Next(0, null, null, default);

    /// <summary>Among the likely cases and among the unlikely ones, the count is within four standard errors.</summary>
    private static void AssertCalibrated(
        List<WitnessedPost> posts,
        Func<WitnessedPost, double> chance,
        Func<WitnessedPost, bool> happened
    )
    {
        foreach (var half in posts.GroupBy(post => chance(post) > 0.4))
        {
            var error = Math.Sqrt(half.Sum(post => chance(post) * (1 - chance(post))));
            Assert.Equal(half.Sum(chance), half.Count(happened), tolerance: 4 * error);
        }
    }
}
