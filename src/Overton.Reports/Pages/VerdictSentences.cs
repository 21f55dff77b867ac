using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Judging;

namespace Overton.Reports.Pages;

/// <summary>The evidence for each part of a verdict. A sentence is null where its part is missing.</summary>
internal sealed class VerdictSentences(Verdict verdict)
{
    private const string FeltGap =
        "The felt gap is taken over remembered posts, so it falls when far posts are hidden, whatever people think.";

    private Score Judged => verdict.Judged;

    private string Subject => Say.MeanOf(Judged.Quantity);

    /// <summary>Null unless a lever is beside the felt gap.</summary>
    public static string? OnFeltGap(IEnumerable<Quantity> shown, bool hasLever) =>
        hasLever && shown.Any(quantity => quantity.MeasureName == "felt_gap") ? FeltGap : null;

    public string All() => Say.Sentences(Effect(), Cautions());

    public string? Effect() =>
        Judged.Difference.Pairs == 0
            ? null
            : $"Over {Say.Count(Judged.Difference.Pairs, "pair")} of runs, the {Subject} went "
                + $"{Amounts.Movement(Judged.Difference)}.";

    /// <summary>All that qualifies the effect.</summary>
    public string Cautions() =>
        Say.Sentences(
            ByDefinition(),
            AtBound(),
            Others(verdict.Worse, "rose"),
            verdict.LeadsWithOthers ? Others(verdict.Better, "fell") : null,
            SoFar(),
            InForce(),
            OnFeltGap([Judged.Quantity], verdict.Costs.IsAnyPaid)
        );

    public string? ByDefinition()
    {
        if (Judged.Untouched?.Difference is { Mean: not null } free && free.Mean != Judged.Difference.Mean)
        {
            return "Among people who are not planted, and against the untouched window, it went "
                + $"{Amounts.Movement(free)}.";
        }

        return Judged is { IsByDefinition: true, Quantity.Row: TopicMeasure { Witness: { } witness } }
            ? $"That change was not shared by {witness}, which no lever can move by definition."
            : null;
    }

    private string? AtBound() =>
        verdict switch
        {
            { IsAtBound: false } => null,
            { Bound: > 0 } => $"The baseline's {Subject} cannot rise, so it can show no harm.",
            _ => $"The baseline's {Subject} cannot fall, so it can show no help.",
        };

    private string? Others(IReadOnlyList<Quantity> quantities, string verb)
    {
        var moved = verdict.Scorecard.Scores.Where(score => quantities.Contains(score.Quantity));
        return Say.Sentences(
            moved.Select(score => $"{score.Quantity.Label} {verb} {Amounts.Movement(score.Difference)}.")
        );
    }

    private string? SoFar()
    {
        var ending = verdict.Ending;
        var reason = ending switch
        {
            { ClearRise: { } rise } =>
                $"Its extremity was still rising, by {Say.Number(rise, 2)} over the last quarter",
            { RunsRelapsed: > 0 } => $"After it was lifted, {Say.Count(ending.RunsRelapsed, "calm run")} ran away",
            _ =>
                $"In {Say.Count(ending.RunsCutShort, "run")}, too little time followed its lifting to rule out a delay",
        };
        return verdict.IsSoFar ? $"{reason}, so a longer run may end otherwise." : null;
    }

    private string? InForce()
    {
        if (verdict.IsWhileInForce)
        {
            var runs = Say.OutOf(verdict.Ending.RunsInForce, verdict.Costs.Runs);
            return $"Something was in force at the end of {runs} runs, "
                + "so those do not show that the effect outlasts it.";
        }

        return verdict.IsJustLifted
            ? $"In {Say.OutOf(verdict.Ending.RunsJustLifted, verdict.Costs.Runs)} runs it was lifted too near the "
                + "end to show that the effect outlasts it."
            : null;
    }
}
