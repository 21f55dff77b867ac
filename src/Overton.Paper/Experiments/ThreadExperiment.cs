using MathNet.Numerics.Statistics;
using Overton.Paper.Claims;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figure S1: the threads themselves, which need no attitudes.</summary>
internal static class ThreadExperiment
{
    private const int Threads = 100_000;
    private const int LongestDrawn = 40;

    public static Experiment FigureS1 { get; } =
        new("figS1", "Thread lengths", [], evidence => ThreadLengths(evidence.Seed));

    private static Finding ThreadLengths(long seed)
    {
        var threads = ThreadSample.Draw(new ModelSettings(), seed, Threads);
        HistogramPanel Panel(string label, Func<ThreadSize, double> count) =>
            new("", label, "Threads, %", [.. threads.Select(count)], Start: 0.5, BinWidth: 1, Bins: LongestDrawn);

        var lengths = threads.Select(thread => thread.Posts).Order().ToList();
        var caption =
            $"{Threads:N0} threads. The paper's text speaks of length and its caption of depth, so both are drawn, "
            + $"up to {LongestDrawn}. The mean length is {Say.Number(lengths.Average(), 3)} posts.";
        return new Finding(
            new Figure(
                "figS1",
                "Figure S1: thread length and depth",
                caption,
                [
                    Panel("Posts in the thread", thread => thread.Posts),
                    Panel("Levels in the thread", thread => thread.Levels),
                ]
            ),
            new Claim("median", "The median number of posts in a thread")
            {
                Place = Place.Supplement("1.2"),
                Paper = "about 3",
                Ours = About(3).AppliedTo(Median(lengths)),
            },
            new Claim("exponential", "Thread lengths are exponential (standard deviation / mean, which is then 1)")
            {
                Place = Place.Threads,
                Paper = "1",
                Ours = About(1).AppliedTo(Variation(threads)),
            }
        );
    }

    /// <summary>The interval comes from leaving out each of twenty equal parts of the sample.</summary>
    private static Measure? Variation(List<ThreadSize> threads)
    {
        const int Parts = 20;
        var lengths = threads.Select(thread => (double)thread.Posts).Chunk(Threads / Parts).ToList();
        return Jackknife.Over(Parts, parts =>
        {
            var kept = parts.SelectMany(part => lengths[part]).ToList();
            return kept.StandardDeviation() / kept.Mean();
        });
    }

    /// <summary>The interval lies between two ranks, so it needs no assumption about the distribution.</summary>
    private static Measure Median(List<int> sorted)
    {
        var middle = sorted.Count / 2;
        var ranks = (int)Math.Ceiling(Intervals.Z * Math.Sqrt(sorted.Count) / 2);
        return new Measure(sorted[middle], sorted[middle - ranks], sorted[middle + ranks]);
    }
}
