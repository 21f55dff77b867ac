using Overton.Reports.Text;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>Says, for a threshold or sensitivity page, in how many runs the arm started.</summary>
internal static class StartSentence
{
    /// <summary>Null if it started in every run, and uses nothing that a platform could not know.</summary>
    public static string? Caution(Arm arm, ArmStarts starts)
    {
        var count = IsEveryRun(starts) ? null : Count(arm, starts);
        var text = Say.Sentences(count, UnseenAttitudes.In(arm.Interventions));
        return text.Length == 0 ? null : text;
    }

    /// <summary>Null if the count is a caution.</summary>
    public static string? Detail(Arm arm, ArmStarts starts) => IsEveryRun(starts) ? Count(arm, starts) : null;

    private static bool IsEveryRun(ArmStarts starts) => starts.Started > 0 && starts.Started == starts.Runs;

    private static string Count(Arm arm, ArmStarts starts)
    {
        var subject = arm.Interventions.Count > 1 ? "At least one intervention of the arm" : "The arm";
        var count = $"{subject} “{arm.Name}” started in {Say.OutOf(starts.Started, starts.Runs)} runs";
        if (starts.Started == 0)
        {
            return $"{count}, so this answer says nothing of what it does.";
        }

        return starts.Started < starts.Runs ? $"{count}; the answer counts the other runs too." : $"{count}.";
    }
}
