using Overton.Measures;
using Overton.Studies.Questions;

namespace Overton.Reports.Pages;

/// <summary>What a search and a threshold both say of the verdict on an answer.</summary>
internal static class AppraisalSentences
{
    public const string NoSuccess = "The search found no success";

    /// <summary>The place is such as "on finalist 2".</summary>
    public static ListItem Of(Appraisal appraisal, string place)
    {
        var lead = $"The verdict {place}: {appraisal.Verdict.Text}.";
        if (appraisal.OnGoal is not { } onGoal)
        {
            return new ListItem(lead, new VerdictSentences(appraisal.Verdict).Cautions());
        }

        var other = $"Judged by {onGoal.Judged.Quantity.Name}: {onGoal.Text}.";
        return new ListItem($"{lead} {other}", new VerdictSentences(onGoal).Cautions());
    }

    /// <summary>Null if it does not apply, or if a verdict's cautions have said it.</summary>
    public static string? OnFeltGap(IEnumerable<Quantity> shown, bool hasLever, IEnumerable<string> said) =>
        VerdictSentences.OnFeltGap(shown, hasLever) is { } caution
        && !said.Any(text => text.Contains(caution, StringComparison.Ordinal))
            ? caution
            : null;
}
