using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>Which way an arm moved a quantity in one cell, or at one point of a sample.</summary>
/// <param name="Cell">The first of the cells.</param>
/// <param name="Mean">Of the paired differences.</param>
/// <param name="Chance">That they would lean so far to this side without an effect, by the sign test.</param>
internal readonly record struct CellEffect(int Cell, double Mean, double Chance);

/// <summary>Where an arm helped and where it harmed, which pooling would hide.</summary>
internal sealed class CellEffects
{
    private const double Significance = 0.05;

    /// <summary>
    /// Under a sample the cells of a point count together if asked, and otherwise each cell counts alone.
    /// </summary>
    public CellEffects(PairedRuns runs, Quantity quantity, bool byPoint = false)
    {
        var points = byPoint ? runs.Units.Points : null;
        List<CellEffect> effects = [];
        foreach (var cells in runs.Cells.Index().GroupBy(cell => points?[cell.Index] ?? cell.Index, cell => cell.Item))
        {
            if (EffectIn(runs.Only(cells), quantity) is { } effect)
            {
                effects.Add(effect);
            }
        }

        Count = effects.Count;
        Helped = [.. effects.Where(effect => effect.Mean < 0).OrderBy(effect => effect.Mean)];
        Harmed = [.. effects.Where(effect => effect.Mean > 0).OrderByDescending(effect => effect.Mean)];
    }

    /// <summary>The cells or points that have a pair.</summary>
    public int Count { get; }

    /// <summary>The greatest change comes first.</summary>
    public IReadOnlyList<CellEffect> Helped { get; }

    public IReadOnlyList<CellEffect> Harmed { get; }

    /// <summary>Taken alone, as one end of a 95% interval would be.</summary>
    public static bool IsClearAlone(CellEffect effect) => effect.Chance < Intervals.LowerQuantile;

    /// <summary>
    /// Among many cells some lean each way by chance, so the level is shared among those that changed.
    /// </summary>
    public bool IsClear(CellEffect effect) => effect.Chance < Significance / (Helped.Count + Harmed.Count);

    /// <summary>The pooled sign is evidence for its own direction.</summary>
    public bool AreOpposite(int pooledSign) =>
        Helped.Count > 0
        && Harmed.Count > 0
        && (pooledSign < 0 || Helped.Any(IsClear))
        && (pooledSign > 0 || Harmed.Any(IsClear));

    private static CellEffect? EffectIn(PairedRuns runs, Quantity quantity)
    {
        var sums = new UnitSums(runs.Units);
        foreach (var (replicate, pair) in runs.Cells.SelectMany(cell => runs.In(cell).Index()))
        {
            if (pair is ({ } run, { } baseline) && quantity.ValueIn(run) - quantity.ValueIn(baseline) is { } change)
            {
                sums.Add(cell: 0, replicate, change);
            }
        }

        var test = SignTest.OfUnits(sums.UnitMeans);
        return sums.Mean is { } mean
            ? new CellEffect(runs.Cells[0], mean, mean < 0 ? test.ChanceOfFalls : test.ChanceOfRises)
            : null;
    }
}
