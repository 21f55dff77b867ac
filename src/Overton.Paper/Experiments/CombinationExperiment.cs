using Overton.Paper.Claims;
using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Table 1: four settings, each high or low.</summary>
internal static class CombinationExperiment
{
    public static Experiment Table1 { get; } = Experiment.On("table1", "Sixteen combinations", Combinations);

    /// <summary>How many of high bias, low self-consistency and low pull a cell has.</summary>
    private static int Risks(Selection study, int cell)
    {
        bool[] risks =
        [
            study.Value(cell, Bias) > 0.5,
            study.Value(cell, SelfWeight) < 0.4,
            study.Value(cell, Pull) < 0.4,
        ];
        return risks.Count(present => present);
    }

    /// <summary>Cells run over width, bias, self weight and pull, the last fastest, with two values each.</summary>
    private static MapPanel CombinationTable(Selection study)
    {
        const int Side = 4;
        Scale Pairs(string label, string first, string second, int stride)
        {
            int[] places = [.. Enumerable.Range(0, Side)];
            var names = places
                .Select(place => place * stride)
                .Select(cell => $"{study.Value(cell, first)}, {study.Value(cell, second)}");
            return new Scale(label, places, [.. names]);
        }

        var cells = new MapCell[Side, Side];
        foreach (var cell in study.Cells)
        {
            var share = study.Only(cell).Runaway;
            var color = SweepCharts.DifferenceColor(share?.Value ?? 0);
            cells[cell / Side, cell % Side] = new MapCell(color, Csv.Rounded(share?.Value), Say.Percent(share));
        }

        var x = Pairs("Window width, attention bias", Width, Bias, stride: Side);
        var y = Pairs("Self-consistency, pull", SelfWeight, Pull, stride: 1);
        return new MapPanel("", x, y, cells);
    }

    private static Finding Combinations(Selection study)
    {
        IEnumerable<Measure?> Shares(Func<int, bool> keep) =>
            study.Cells.Where(keep).Select(cell => study.Only(cell).Runaway);

        var highestOfRest = Selection.Greatest(Shares(cell => Risks(study, cell) < 2));
        var caption = $"The share of {PaperFigures.RunsPerCell(study)} that end runaway, with its 95% interval.";
        return new Finding(
            new Figure("table1", study.Store.Scenario.Name, caption, [CombinationTable(study)], []),
            new Claim(
                "two",
                "Any two of high bias, low self-consistency and low pull give runaway (the lowest such cell)"
            )
            {
                Place = Place.Preferences,
                Paper = "high rates",
                Ours = Most.AppliedTo(Selection.Least(Shares(cell => Risks(study, cell) >= 2))),
            }
        )
        {
            Notes = [new Note("Runaway in the highest cell with fewer than two of them", Reading.Share(highestOfRest))],
        };
    }
}
