using Overton.Measures;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>
/// The verdicts on an answer's fresh replicates: by the study's measure, and by those that it sought to lower.
/// </summary>
internal sealed class Appraisal
{
    private readonly List<Verdict> _verdicts;

    public Appraisal(PairedRuns runs, Quantity judgedBy, IEnumerable<Quantity> lowered)
    {
        // An answer outlives the store that its runs came from.
        var pairs = runs.Cells.ToDictionary(cell => cell, cell => runs.In(cell).ToList());
        var held = runs with { In = cell => pairs[cell] };
        var quantities = lowered.Where(quantity => quantity.CanJudge).Prepend(judgedBy).Distinct();
        _verdicts = [.. quantities.Select(quantity => new Verdict(held, quantity))];
    }

    public Verdict Verdict => _verdicts[0];

    /// <summary>By the last quantity that it sought to lower and that can judge, or else the same.</summary>
    public Verdict OnSought => _verdicts[^1];

    /// <summary>
    /// Where the first verdict names no benefit, one on what was sought that does, with its cautions.
    /// </summary>
    public Verdict? OnGoal => Verdict.ClaimsBenefit ? null : _verdicts.Find(verdict => verdict.ClaimsBenefit);

    public bool IsByDefinition => _verdicts.Exists(verdict => verdict.Judged is { Sign: < 0, IsByDefinition: true });

    /// <summary>
    /// Also where most runs have an excess, although the baseline was too calm for them to show a gain.
    /// </summary>
    public bool IsByExcess =>
        _verdicts.Exists(verdict => verdict.Grade == Grade.CalmByExcess)
        || 2 * Verdict.Costs.Excesses.Count > Verdict.Costs.Runs;
}
