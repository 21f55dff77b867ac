using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>A verdict as a phrase: what the arm did, for how long that is known to hold, and any "but".</summary>
internal static class VerdictWords
{
    public static string Of(Verdict verdict)
    {
        var phrase = Effect(verdict) + Limits(verdict);
        if (But(verdict) is { } but)
        {
            phrase += verdict.Grade == Grade.Harms ? $", and {but}" : $", but {but}";
        }

        return string.Join("; ", Remarks(verdict).Prepend(phrase));
    }

    public static string Effect(Verdict verdict) =>
        verdict.Grade switch
        {
            _ when verdict.LeadsWithOthers => verdict.Better.Count > 0 ? Less(verdict.Better) : More(verdict.Worse),
            Grade.Helps => Help(verdict),
            Grade.HelpsPartly => $"partly {Help(verdict)}",
            Grade.HelpsALittle => "helps a little",
            Grade.OppositeEffects => "opposite effects",
            Grade.Unclear when verdict.Judged.IsAbsent => "not measured",
            Grade.Unclear => verdict.Judged.Difference.Pairs == 0 ? "nothing to measure" : "unclear",
            Grade.NoneSeen => "none seen",
            Grade.CalmByDefinition => "calm by definition",
            Grade.WorseByDefinition => "worse by definition",
            Grade.CalmByExcess => (verdict.Excesses.Count < verdict.Costs.Averted ? "often " : "")
                + Does(verdict.Excesses),
            Grade.Harms => verdict.Judged.Quantity.IsOutcome
                ? "backfires"
                : $"raises {NameOf(verdict.Judged.Quantity)}",
            Grade.NeverStarted => "never started",
            _ => "no pairs yet",
        };

    /// <summary>Empty, or words that follow the effect.</summary>
    public static string Limits(Verdict verdict)
    {
        var soFar = verdict.IsSoFar ? " so far" : "";
        return verdict.IsWhileInForce ? $"{soFar}{(verdict.IsSoFar ? "," : "")} while in force" : soFar;
    }

    /// <summary>Null if nothing else is worse, or if the effect has said so.</summary>
    public static string? But(Verdict verdict) =>
        verdict.Worse.Count == 0 || (verdict.LeadsWithOthers && verdict.Better.Count == 0) ? null : More(verdict.Worse);

    public static IEnumerable<string> Remarks(Verdict verdict)
    {
        if (verdict.IsJustLifted)
        {
            yield return "only just lifted";
        }

        if (verdict.Excesses.Count > 0 && verdict.Grade != Grade.CalmByExcess)
        {
            var isAlways = verdict.Excesses.Count == verdict.Costs.Runs;
            yield return (isAlways ? "" : "at times ") + Does(verdict.Excesses);
        }

        if (verdict.IsAtBound)
        {
            yield return $"the baseline is at its {(verdict.Bound > 0 ? "ceiling" : "floor")}";
        }

        if (verdict is { IsUnchecked: true, ClaimsBenefit: true })
        {
            yield return "not checked against the whole scorecard";
        }
    }

    public static string Does(IEnumerable<Excess> excesses) =>
        string.Join(
            " or ",
            excesses
                .Distinct()
                .Order()
                .Select(excess =>
                    excess switch
                    {
                        Excess.Silencing => "silences most people",
                        Excess.Replacing => "replaces most people",
                        _ => "hides most posts",
                    }
                )
        );

    public static string NameOf(Quantity quantity) => quantity.Label.ToLowerInvariant();

    private static string Names(IReadOnlyList<Quantity> quantities)
    {
        var names = quantities.Select(NameOf).ToList();
        return names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    private static string More(IReadOnlyList<Quantity> quantities) => $"raises {Names(quantities)}";

    private static string Less(IReadOnlyList<Quantity> quantities) => $"lowers {Names(quantities)}";

    /// <summary>
    /// A runaway is prevented if the arm started before the baseline's onset, and otherwise reversed.
    /// </summary>
    private static string Help(Verdict verdict)
    {
        var quantity = verdict.Judged.Quantity;
        if (quantity != Quantity.Runaway)
        {
            return quantity.IsOutcome ? "averts" : $"lowers {NameOf(quantity)}";
        }

        var pool = verdict.Runs.Pool();
        var prevented = pool[Counter.Prevented] / pool.Averted;
        return prevented switch
        {
            > 1 - Verdict.Partly => "prevents",
            < Verdict.Partly => "reverses",
            _ => "prevents or reverses",
        };
    }
}
