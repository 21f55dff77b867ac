using System.Globalization;
using Overton.Explaining;
using Overton.Reports.Text;

namespace Overton.Lab;

/// <summary>Says in one sentence what happened in a post, and names the term that weighed most in it.</summary>
internal static class PostSentence
{
    private static readonly Reason[] Reasons =
    [
        new(terms => terms.InGroup, "closer to their in-group", "farther from their in-group"),
        new(terms => terms.OutGroup, "farther from their out-group", "closer to their out-group"),
        new(terms => terms.Self, "closer to what they said before", "farther from what they said before"),
        new(terms => terms.Window, "inside the window", "outside the window"),
        new(terms => terms.Community, "inside the community's range", "outside the community's range"),
        new(terms => terms.Elites, "closer to the elites", "farther from the elites"),
    ];

    public static string Of(WitnessedPost post)
    {
        var author = $"Person {post.Author + 1}";
        if (post.Value is not { } value)
        {
            return $"{author} is suspended, so their turn on topic {post.Topic + 1} is lost.";
        }

        var posts = $"{(post.IsReply ? "replies" : "starts a thread")} on topic {post.Topic + 1}";
        if (post.Trial is not { } trial)
        {
            return $"{author}, a planted voice, {posts} and says {Number(value)}{Fate(post)}.";
        }

        var identity = post.Identities[trial.Identity];
        var role = post.Identities.Length > 1 ? $" as identity {trial.Identity + 1}" : "";
        var held = Number(identity.Attitude);
        var end = trial.IsAccepted ? $"says it in place of {held}" : $"stays with {held}";
        return $"{author} {posts}{role}, tries {Number(trial.Value)}, {Weighing(identity, trial)} {end}{Fate(post)}.";
    }

    /// <summary>The choice is random, so it can go against the utilities.</summary>
    private static string Weighing(WitnessedIdentity identity, WitnessedTrial trial)
    {
        double Gain(Reason reason) => reason.Term(trial.Utility) - reason.Term(identity.Utility);

        var gain = Reasons.Sum(Gain);
        if (gain == 0)
        {
            return "which suits them just as well, and by chance";
        }

        var why = gain > 0 ? Reasons.MaxBy(Gain)!.IfBetter : Reasons.MinBy(Gain)!.IfWorse;
        var followsUtility = trial.IsAccepted == gain > 0;
        return $"which is {why}, {(followsUtility ? "and so" : "but by chance")}";
    }

    private static string Fate(WitnessedPost post)
    {
        if (post.IsRemoved)
        {
            return "; the post is removed";
        }

        return post.HiddenFrom > 0 ? $"; the post is hidden from {Say.Count(post.HiddenFrom, "replier")}" : "";
    }

    private static string Number(double value) => value.ToString("0.00;−0.00;0.00", CultureInfo.InvariantCulture);

    private sealed record Reason(Func<UtilityTerms, double> Term, string IfBetter, string IfWorse);
}
