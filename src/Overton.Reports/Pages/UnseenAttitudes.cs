using Overton.Reports.Text;

namespace Overton.Reports.Pages;

/// <summary>Says where a strategy rests on attitudes that nobody expresses. Empty if it does not.</summary>
internal static class UnseenAttitudes
{
    private const string Caveat = "which is more than a platform could know.";

    private const string Farthest =
        "The position “farthest” is the attitude farthest from 0 that anyone holds on the topic at each start, "
        + $"expressed or not, {Caveat}";

    private static readonly string[] Measures = ["escaped", "latent", "latent_outside", "silent_distance"];

    public static string In(IReadOnlyList<Intervention> interventions) =>
        In(interventions.Any(each => each.AtFarthest), interventions.Select(each => each.Watch));

    public static string In(bool seeksFarthest, IEnumerable<object?> watched)
    {
        var unseen = watched.OfType<string>().Intersect(Measures).ToList();
        var watching = $"Watching {Say.List(unseen, "or")} uses attitudes that nobody expresses, {Caveat}";
        return Say.Sentences(seeksFarthest ? Farthest : null, unseen.Count > 0 ? watching : null);
    }
}
