using Overton.Reports.Text;
using Overton.Studies.Judging;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Pages;

/// <summary>Where in a sweep or a sample an arm helped, and where it harmed.</summary>
internal sealed class CellSentences(Grid grid, int arm, Verdict verdict)
{
    private const int MostCellsNamed = 3;

    private string Subject => Say.MeanOf(verdict.Judged.Quantity);

    /// <summary>Null unless the study has a sample, or there are cells of both sorts.</summary>
    public string? Text() => verdict.Runs.Units.Points is null ? OverSweep() : OverSample();

    private string? OverSweep()
    {
        if (verdict.Cells is not { Helped.Count: > 0, Harmed.Count: > 0 } cells)
        {
            return null;
        }

        return Say.Sentences(
            $"The {Subject} fell at {Describe(cells.Helped)}.",
            $"It rose at {Describe(cells.Harmed)}.",
            verdict.Grade == Grade.OppositeEffects
                ? null
                : "These runs cannot show that both directions are more than chance."
        );
    }

    private string? OverSample()
    {
        var points = new CellEffects(verdict.Runs.Seen(run => run.Untouched), verdict.Judged.Quantity, byPoint: true);
        if (points.Count == 0)
        {
            return null;
        }

        return $"Of the {Say.Count(points.Count, "sampled point")}, it lowered the {Subject} at "
            + $"{ShareOf(points.Helped)}, and raised it at {ShareOf(points.Harmed)}.";

        string ShareOf(IReadOnlyList<CellEffect> effects)
        {
            var clear = effects.Count(CellEffects.IsClearAlone);
            return $"{Say.Percent((double)effects.Count / points.Count)} of them ({Say.Count(clear, "point")} clearly)";
        }
    }

    private string Describe(IReadOnlyList<CellEffect> effects)
    {
        List<string> places = [];
        foreach (var effect in effects.Take(MostCellsNamed))
        {
            places.Add(
                $"{Say.Cell(grid, effect.Cell, arm: arm)} ({Amounts.Change(verdict.Judged.Quantity, effect.Mean)})"
            );
        }

        if (effects.Count > MostCellsNamed)
        {
            places.Add($"and in {Say.Count(effects.Count - MostCellsNamed, "other cell")} of scorecard.csv");
        }

        return string.Join("; ", places);
    }
}
