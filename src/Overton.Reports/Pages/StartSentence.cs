using Overton.Reports.Text;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>Says, for a threshold or sensitivity page, in how many runs the arm started.</summary>
internal static class StartSentence
{
    public static string Of(Arm arm, ArmStarts starts) =>
        Say.Sentences(Count(arm, starts), UnseenAttitudes.In(arm.Interventions));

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
