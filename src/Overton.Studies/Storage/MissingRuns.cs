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
        var count = 0L;
        List<RunRange> ranges = [];
        for (var run = 1L; run <= design.Grid.Runs; run++)
        {
            if (done[(int)design.SlotOf(design.Grid.Locate(run))])
            {
                continue;
            }

            // One range more than is shown is kept, to know that there are more.
            count++;
            if (ranges.Count > 0 && ranges[^1].Last == run - 1)
            {
                ranges[^1] = ranges[^1] with { Last = run };
            }
            else if (ranges.Count <= MostRanges)
            {
                ranges.Add(new RunRange(run, run));
            }
        }

        var shown = string.Join(", ", ranges.Take(MostRanges));
        return new MissingRuns(count, ranges.Count > MostRanges ? $"{shown}, …" : shown);
    }

    private readonly record struct RunRange(long First, long Last)
    {
        public override string ToString() =>
            First == Last
                ? First.ToString(CultureInfo.InvariantCulture)
                : string.Create(CultureInfo.InvariantCulture, $"{First}-{Last}");
    }
}
