using System.Collections;
using System.Globalization;
using Overton.Studies.Layout;

namespace Overton.Studies.Storage;

/// <summary>The rows of runs.csv that have no stored run yet.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Numbers">The first of their numbers, as in "3, 7-12, …".</param>
internal sealed record MissingRuns(long Count, string Numbers)
{
    private const int MostRanges = 20;

    public static MissingRuns Find(Design design, BitArray done)
    {
        var (grid, count, more) = (design.Grid, 0L, false);
        List<(long First, long Last)> ranges = [];
        for (var run = 1L; run <= grid.Runs; run++)
        {
            var (cell, arm, replicate) = grid.Locate(run);
            if (done[(int)design.SlotOf(design.ConditionOf(cell, arm), replicate)])
            {
                continue;
            }

            count++;
            if (ranges is [.., var (first, last)] && last == run - 1)
            {
                ranges[^1] = (first, run);
            }
            else if (!(more = ranges.Count == MostRanges))
            {
                ranges.Add((run, run));
            }
        }

        var texts = ranges.Select(range =>
            string.Create(
                CultureInfo.InvariantCulture,
                $"{range.First}{(range.Last > range.First ? $"-{range.Last}" : "")}"
            )
        );
        return new MissingRuns(count, string.Join(", ", more ? texts.Append("…") : texts));
    }
}
