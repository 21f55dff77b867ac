using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>
/// What can be said of an arm. Every verdict that Overton gives is made here, by the rules under "Verdicts" in
/// docs/statistics.md.
/// </summary>
internal sealed class Verdict
{
    /// <summary>The net falls in an outcome's share from which an arm is said to help partly, and fully.</summary>
    public const double Partly = 0.2;
    public const double Fully = 0.8;

    private const double RoundingError = 1e-9;

    public Verdict(PairedRuns runs, Quantity judgedBy)
    {
        Runs = runs.Held();
        Scorecard = new Scorecard(Runs, judgedBy);
        Costs = new LeverCosts(Runs.Pairs, Runs.Units, judgedBy);
        Cells = Runs.Cells.Count > 1 ? new CellEffects(Runs.Seen(run => run.Untouched), judgedBy) : null;
        Worse = Scorecard.OthersThatMoved(sign: 1);
        Better = Scorecard.OthersThatMoved(sign: -1);
        Ending = new Ending(Runs);
        Grade = GradeOf();
    }

    public PairedRuns Runs { get; }

    public Scorecard Scorecard { get; }

    public Score Judged => Scorecard.Judged;

    public LeverCosts Costs { get; }

    /// <summary>Null for one cell.</summary>
    public CellEffects? Cells { get; }

    public Grade Grade { get; }

    /// <summary>The other measures of the scorecard that are clearly worse: the verdict's "but".</summary>
    public IReadOnlyList<Quantity> Worse { get; }

    public IReadOnlyList<Quantity> Better { get; }

    public Ending Ending { get; }

    /// <summary>1 if the baseline is at the judged measure's ceiling, −1 at its floor, and otherwise 0.</summary>
    public int Bound =>
        Judged.Difference.Subtracted switch
        {
            { } level when level >= Judged.Quantity.Greatest - RoundingError => 1,
            { } level when level <= Judged.Quantity.Least + RoundingError => -1,
            _ => 0,
        };

    public bool Helps => Grade <= Grade.HelpsALittle;

    /// <summary>The judged measure had no room to move one way, and did not move the other.</summary>
    public bool IsAtBound => Grade is Grade.Unclear or Grade.NoneSeen && Bound != 0;

    public bool LeadsWithOthers => IsAtBound && Worse.Count + Better.Count > 0;

    /// <summary>It names some benefit, which the end of the run may flatter.</summary>
    public bool ClaimsBenefit => Helps || Grade == Grade.OppositeEffects || (LeadsWithOthers && Better.Count > 0);

    public bool IsSoFar => ClaimsBenefit && Ending.IsUnsettled;

    public bool IsWhileInForce => ClaimsBenefit && Ending.RunsInForce > 0;

    public bool IsJustLifted => ClaimsBenefit && !IsWhileInForce && Ending.RunsJustLifted > 0;

    /// <summary>
    /// One for each run that lost most of its discourse; where the arm helped, among the runs that it helped.
    /// </summary>
    public IReadOnlyList<Excess> Excesses => Judged.Sign < 0 ? Costs.ExcessesWhereAverted : Costs.Excesses;

    /// <summary>Whether the pairs include runs that were stored without what these rules need.</summary>
    public bool IsUnchecked => Scorecard.OlderPairs > 0;

    /// <summary>The net fall as a part of the baseline's level, and no more than free people share.</summary>
    public double? NetFall =>
        -Math.Max(Judged.Difference.Mean ?? 0, Judged.Untouched?.Difference.Mean ?? double.NegativeInfinity)
        / Judged.Difference.Subtracted;

    public Tone Tone =>
        Grade switch
        {
            Grade.Helps when Worse.Count + Excesses.Count == 0 && !IsSoFar && !IsJustLifted && !IsUnchecked =>
                Tone.Good,
            <= Grade.OppositeEffects => Tone.Mixed,
            Grade.CalmByDefinition or Grade.CalmByExcess or Grade.Harms => Tone.Bad,
            _ when ClaimsBenefit => Tone.Mixed,
            _ => Worse.Count > 0 ? Tone.Bad : Tone.Plain,
        };

    /// <summary>The whole verdict in a phrase.</summary>
    public string Text => VerdictWords.Of(this);

    private Grade GradeOf()
    {
        if (Costs is { Runs: > 0, Started: 0 })
        {
            return Grade.NeverStarted;
        }

        if (Scorecard.Pairs == 0)
        {
            return Grade.NoPairs;
        }

        var sign = Judged.IsByDefinition ? 0 : Judged.Sign;
        var isOpposite = Cells?.AreOpposite(sign) ?? false;
        return Judged switch
        {
            _ when isOpposite => Grade.OppositeEffects,
            { Sign: > 0, IsByDefinition: false } or { Untouched.Sign: > 0 } => Grade.Harms,
            { Sign: < 0 } when Costs.AvertsByExcess => Grade.CalmByExcess,
            { IsByDefinition: true } => Judged.Sign < 0 ? Grade.CalmByDefinition : Grade.WorseByDefinition,
            { Sign: < 0 } when !Judged.Quantity.IsOutcome || NetFall >= Fully - RoundingError => Grade.Helps,
            { Sign: < 0 } => NetFall >= Partly - RoundingError ? Grade.HelpsPartly : Grade.HelpsALittle,
            { Difference.Reading: DifferenceReading.AllEqual } => Grade.NoneSeen,
            _ => Grade.Unclear,
        };
    }
}

internal enum Tone
{
    Plain,
    Good,
    Mixed,
    Bad,
}
