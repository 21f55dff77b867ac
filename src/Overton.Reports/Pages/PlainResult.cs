using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>
/// A verdict in everyday words that follow an arm's name. It gives the gravest catch and no figure, so that arms with
/// the same result can share a sentence. The scorecard has the rest.
/// </summary>
internal static class PlainResult
{
    /// <summary>With fewer, not even a change in every pair of runs would be clear.</summary>
    private const int LeastUnitsToTell = 4;

    /// <summary>What a rise in each measure means, from the one that a reader would least expect.</summary>
    private static readonly OrderedDictionary<string, string> Harms = new()
    {
        ["unsaid"] = "left extreme attitudes unspoken",
        ["prevalence"] = "showed people more extreme posts",
        ["runaway"] = "set off more runaways",
        ["beyond"] = "pushed more attitudes far out",
        ["extremity"] = "made attitudes more extreme",
        ["division"] = "divided people further",
    };

    /// <summary>With the limits in time of the second verdict, if there is one.</summary>
    public static string Of(Verdict verdict, Verdict? limits)
    {
        var judged = verdict.Judged.Quantity;
        var subject = NameOf(judged);
        var harm = GravestHarm(verdict);
        var isUnmoved = judged.IsOutcome && verdict.Judged.Difference.Value == 1;
        var nothing = isUnmoved ? $"did not stop {subject}" : $"did not clearly change {subject}";
        return verdict.Grade switch
        {
            _ when verdict.Helps => Help(verdict) + (limits is null ? "" : Limits(limits)) + Catch(verdict, harm),
            Grade.OppositeEffects => "helped in some settings and harmed in others",
            Grade.CalmByDefinition => $"lowered {subject} only by changing what is counted",
            Grade.WorseByDefinition => $"raised {subject} only by changing what is counted",
            Grade.CalmByExcess when verdict.Excesses.Count < verdict.Costs.Averted =>
                $"bought calm, but often by {Means(verdict)}",
            Grade.CalmByExcess => $"bought calm, but only by {Means(verdict)}",
            Grade.Harms when verdict.Judged.Sign <= 0 => $"raised {subject}, but hid that by changing what is counted",
            Grade.Harms => judged.IsOutcome ? $"made {subject} more likely" : $"raised {subject}",
            Grade.NeverStarted => "never started",
            Grade.NoPairs => "cannot be judged until more runs have finished",
            _ when verdict.Judged.IsAbsent => $"cannot be judged, as these runs did not measure {subject}",
            _ when verdict.Judged.Difference.Pairs == 0 =>
                $"cannot be judged, as no pair of runs has a value for {subject}",
            _ when harm is not null => $"{nothing}, and {harm}",
            _ when verdict.ClaimsBenefit => $"eased other measures, but {nothing}",
            _ when verdict.Judged.Difference.Units < LeastUnitsToTell => "cannot be judged from so few runs",
            _ => nothing,
        };
    }

    public static string NameOf(Quantity quantity) =>
        quantity.Name == "polarized" ? "polarization" : VerdictWords.NameOf(quantity);

    /// <summary>It helped, and neither another measure nor an excess speaks against it.</summary>
    public static bool HasNoCatch(Verdict verdict) => verdict is { Helps: true, Worse.Count: 0, Excesses.Count: 0 };

    private static string? GravestHarm(Verdict verdict) =>
        Harms.FirstOrDefault(harm => verdict.Worse.Any(quantity => quantity.Name == harm.Key)).Value;

    private static string Help(Verdict verdict)
    {
        var judged = verdict.Judged.Quantity;
        var subject = NameOf(judged);
        var isUnspoken = verdict.Worse.Any(quantity => quantity.Name == "unsaid");
        var isEverywhere = verdict.Judged.Difference.Value == 0;
        return verdict.Grade switch
        {
            _ when !judged.IsOutcome => $"lowered {subject}",
            Grade.Helps when isUnspoken && judged == Quantity.Runaway => "calmed what is said",
            Grade.Helps => isEverywhere ? $"stopped {subject}" : $"mostly stopped {subject}",
            Grade.HelpsPartly => $"made {subject} rarer",
            _ => $"made {subject} a little rarer",
        };
    }

    private static string Limits(Verdict verdict) =>
        VerdictWords.Limits(verdict) + (verdict.IsJustLifted ? ", though only just lifted" : "");

    private static string Catch(Verdict verdict, string? harm)
    {
        if (verdict.Excesses.Count > 0)
        {
            return $", but at times by {Means(verdict)}";
        }

        return harm is null ? "" : $", but {harm}";
    }

    private static string Means(Verdict verdict) =>
        Say.List(
            [
                .. verdict
                    .Excesses.Distinct()
                    .Order()
                    .Select(excess =>
                        excess switch
                        {
                            Excess.Silencing => "silencing most people",
                            Excess.Replacing => "replacing most people",
                            _ => "hiding most posts",
                        }
                    ),
            ],
            "or"
        );
}
