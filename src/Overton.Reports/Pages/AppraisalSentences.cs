using Overton.Studies.Questions;

namespace Overton.Reports.Pages;

/// <summary>What a search and a threshold both say of the verdict on an answer.</summary>
internal static class AppraisalSentences
{
    public const string NoSuccess = "The search found no success";

    public const string OnlyCounted = "what is counted changed, not what people think";

    /// <summary>In everyday words that follow the name of what was tried.</summary>
    public static string Plainly(Appraisal appraisal)
    {
        var result = PlainResult.Of(appraisal.Verdict, appraisal.Verdict);
        return appraisal.OnGoal is { } onGoal ? $"{result}; it {PlainResult.Of(onGoal, onGoal)}" : result;
    }

    /// <summary>Null unless the runs were stored without a measure of the scorecard.</summary>
    public static string? OnAbsent(Appraisal? appraisal) =>
        appraisal is not null && appraisal.Verdict.Scorecard.Scores.Any(score => score.IsAbsent)
            ? "An earlier release stored these runs without some measures, so there may be a catch that they do not "
                + "show. Ask the question again with --remeasure to see."
            : null;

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
}
