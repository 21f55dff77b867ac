using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Charts;

/// <summary>The places along a swept key at which a line is drawn, with the cells that each pools.</summary>
internal sealed record SweepPoints(IReadOnlyList<SweptKey> Keys, Scale Scale, IReadOnlyList<int[]> Cells)
{
    public const int MostBins = 10;

    /// <summary>A sample's bins hold about this many points or more, so that each has a useful interval.</summary>
    private const int PointsPerBin = 4;

    public string Key => string.Join(", ", Keys.Select(key => key.Name));

    public bool Touches(int arm) => Keys.Any(key => key.Affects(arm));

    /// <summary>For each key that is a number or a time, the cells sorted by it and cut into bins.</summary>
    public static List<SweepPoints> InBins(Grid grid, int axis, int bins = MostBins)
    {
        var keys = grid.Scenario.Axes[axis].Keys;
        var numeric = Enumerable
            .Range(0, keys.Count)
            .Where(column => keys[column].Domain is NumberDomain or TimeDomain);
        return [.. numeric.Select(column => InBins(grid, axis, column, bins))];
    }

    /// <summary>None without a sample.</summary>
    public static List<SweepPoints> OfSample(Grid grid)
    {
        var axis = grid.Scenario.Axes.ToList().FindIndex(each => each.IsSampled);
        return axis < 0
            ? []
            : InBins(grid, axis, Math.Clamp(grid.Scenario.Axes[axis].Rows.Count / PointsPerBin, 2, MostBins));
    }

    private static SweepPoints InBins(Grid grid, int axis, int column, int count)
    {
        var key = grid.Scenario.Axes[axis].Keys[column];
        var rows = grid.Scenario.Axes[axis].Rows;
        double ValueOf(int cell) => SweepScale.Amount(rows[grid.RowOf(cell, axis)][column], grid.Scenario.Model.Agents);

        var cellsPerBin = (grid.Cells + count - 1) / count;
        var bins = grid.AllCells.OrderBy(ValueOf).Chunk(cellsPerBin);

        // Bins with the same median would be drawn on top of each other, so they make one point.
        var byMedian = bins.GroupBy(bin => ValueOf(bin[bin.Length / 2])).ToList();
        var values = rows.Select(row => SweepScale.Amount(row[column], grid.Scenario.Model.Agents));
        var scale = Scale.OfNumbers(SweepScale.WithUnit(key.Label, key), byMedian.Select(group => group.Key)) with
        {
            IsLog = byMedian.Count > 1 && LogScale.Suits([.. values.Order()]),
        };
        return new SweepPoints([key], scale, byMedian.ConvertAll(group => group.SelectMany(bin => bin).ToArray()));
    }
}
