using Overton.Engine;

namespace Overton.Explaining;

/// <summary>Makes single posts in a batch of its own, and tells what went into them.</summary>
internal sealed class PostWitness(Batch batch, int lane)
{
    /// <summary>
    /// The first post after this many that is by this author and on this topic, where those are given. Null if none
    /// comes within a year, or before the end.
    /// </summary>
    public WitnessedPost? Next(long after, int? author, int? topic, CancellationToken cancellation)
    {
        batch.AdvanceTo(after, advanced: _ => { }, cancellation);
        var end = Math.Min(batch.Shape.Duration, after + ModelTime.Years(1).ToPosts(batch.Shape.Agents));
        var ahead = batch.Fork();
        while (ahead.Time < end)
        {
            cancellation.ThrowIfCancellationRequested();

            // An event at the post's end may replace the kernel that knows its steps.
            var kernel = ahead.Engine.Kernel;
            ahead.AdvanceTo(ahead.Time + 1);
            var decision = kernel.LastDecision(lane);
            var post = ahead.Engine.LastPost;
            if (post.Author == (author ?? post.Author) && decision.Topic == (topic ?? decision.Topic))
            {
                batch.AdvanceTo(ahead.Time - 1);
                return Describe(post, decision, ahead.Observe(lane));
            }
        }

        return null;
    }

#pragma warning disable RS0030 // These chances are only shown, and reach no result.
    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));
#pragma warning restore RS0030

    private WitnessedPost Describe(ScriptedPost post, Decision decision, Population after)
    {
        var model = after.Model;
        var speaker = new SpeakerAppraisal(batch, lane, post.Author, decision.Topic);
        var meanUtility = decision.Utilities.Average();
        var weights = Array.ConvertAll(decision.Utilities, each =>
            Logistic(model.IdentitySlope * (each - meanUtility))
        );
        var identities = new WitnessedIdentity[model.Identities];
        for (var identity = 0; identity < identities.Length; identity++)
        {
            identities[identity] = speaker.Of(
                identity,
                decision.Utilities[identity],
                weights[identity] / weights.Sum()
            );
        }

        var chosen = decision.Identity;
        var trial = new WitnessedTrial(
            chosen,
            decision.Trial,
            speaker.TermsOf(identities[chosen], decision.Trial, decision.TrialUtility),
            Logistic(model.AcceptSlope * (decision.TrialUtility - decision.Utilities[chosen])),
            IsAccepted: decision.Value == decision.Trial,
            after.Attitude(post.Author, decision.Topic, chosen)
        );
        return new WitnessedPost
        {
            Number = after.Time,
            Author = post.Author,
            Topic = decision.Topic,
            IsReply = post.Depth > 0,
            WindowWidth = batch.CourseOf(lane).Platform.WindowWidth,
            Identities = identities,
            OwnPosts = speaker.OwnPosts,
            Value = decision.IsSuspended ? null : decision.Value,
            Trial = decision.IsSuspended || decision.IsPlanted ? null : trial,
            IsRemoved = decision.IsRemoved,
            HiddenFrom = decision.Blanks,
        };
    }
}
