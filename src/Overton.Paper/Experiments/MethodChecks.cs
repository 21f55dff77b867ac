using Overton.Measures;
using Overton.Paper.Claims;
using Overton.Primitives;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figures S1 to S3, which examine the threads and the classifier themselves.</summary>
internal static class MethodChecks
{
    private const int Threads = 100_000;
    private const int LongestDrawn = 40;

    public static IReadOnlyList<Experiment> Experiments { get; } =
    [
        new("figS1", "Thread lengths", [], _ => ThreadLengths()),
        new("figS2", "The largest cluster", ["fig3b"], evidence => Clusters(evidence.Study("fig3b"))),
        new("figS3", "False splits of uniform samples", [], evidence => FalseSplits(evidence.Samples)),
    ];

    private static Finding ThreadLengths()
    {
        var threads = ThreadSample.Draw(new ModelSettings(), Threads);
        HistogramPanel Panel(string label, IEnumerable<int> counts)
        {
            double[] values = [.. counts.Select(count => (double)count)];
            return HistogramPanel.Of("", label, "Threads, %", values, start: 0.5, binWidth: 1, bins: LongestDrawn);
        }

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
                    Panel("Posts in the thread", threads.Select(thread => thread.Posts)),
                    Panel("Levels in the thread", threads.Select(thread => thread.Levels)),
                ],
                []
            ),
            new Claim(
                "median",
                "Threads are short (median number of posts)",
                "about 3",
                About(3, against: 10),
                Median(lengths),
                Unit.Number
            )
        );
    }

    /// <summary>The interval lies between two ranks, so it needs no assumption about the distribution.</summary>
    private static Measure Median(List<int> sorted)
    {
        var middle = sorted.Count / 2;
        var ranks = (int)Math.Ceiling(Intervals.Z * Math.Sqrt(sorted.Count) / 2);
        return new Measure(sorted[middle], sorted[middle - ranks], sorted[middle + ranks]);
    }

    /// <summary>On the topic that decided the outcome; null for a run that is less polarized than asked.</summary>
    private static double? LargestCluster(RunResult run, Outcome least) =>
        run.Outcome >= least ? run.Topics.First(topic => topic.Outcome == run.Outcome).LargestCluster : null;

    private static Finding Clusters(Selection study)
    {
        Measure? Above(double size, Outcome least) =>
            study.Share(run => LargestCluster(run, least) is { } largest ? largest > size : null);

        HistogramPanel Panel(string title, Outcome least)
        {
            const string Label = "Share of people in the largest cluster";
            var runs = study.Cells.SelectMany(cell => study.Store.Runs(cell, 0));
            double[] sizes = [.. runs.Select(run => LargestCluster(run!, least)).OfType<double>()];
            return HistogramPanel.Of(title, Label, "Runs, %", sizes, start: 0, binWidth: 0.05, bins: 20);
        }

        return new Finding(
            new Figure(
                "figS2",
                "Figure S2: the largest cluster",
                "The runs of Figure 3b, on the topic that decided each outcome. "
                    + "The paper does not say how it finds clusters; ours end at a gap of more than half the spread.",
                [Panel("a. Runaway", Outcome.Runaway), Panel("b. Runaway or constrained", Outcome.Constrained)],
                []
            ),
            new Claim(
                "whole",
                "A population never runs away as one (runaways with over 95% in one cluster)",
                "never",
                Hardly,
                Above(0.95, Outcome.Runaway)
            ),
            new Claim(
                "half",
                "In a runaway the largest cluster rarely exceeds half (depends on how clusters are found)",
                "rarely",
                Hardly,
                Above(0.5, Outcome.Runaway)
            ),
            new Claim(
                "most",
                "In any polarized run it rarely exceeds 80%",
                "rarely",
                Hardly,
                Above(0.8, Outcome.Constrained)
            )
        );
    }

    private static Finding FalseSplits(int samples)
    {
        double[] thresholds = [0.25, 0.3, 0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.5];
        int[] sizes = [4, 8, 16, 32, 64, 128];
        var byThreshold = SplitRates(100, samples, thresholds);
        var bySize = sizes.Select(size => SplitRates(size, samples / 4, [0.3])[0]).ToList();

        Measure AtThreshold(double threshold) => byThreshold[Array.IndexOf(thresholds, threshold)];
        Measure AtSize(int size) => bySize[Array.IndexOf(sizes, size)];

        // A rate of 0 has no logarithm, so it is drawn at one in all samples.
        double Log(double rate) => Math.Log10(Math.Max(rate, 1.0 / samples));

        LinePanel Panel(string title, Scale x, IEnumerable<Measure> rates)
        {
            var logs = rates.Select(rate => new Measure(Log(rate.Value), Log(rate.Low), Log(rate.High)));
            var line = new Series(Look.SeriesStyle("rate", 0, Look.Blue), [.. logs]);
            return new LinePanel(title, x, "False splits, log10 of the rate", [line]);
        }

        var rare = AtMost(0.01, against: 0.05);
        return new Finding(
            new Figure(
                "figS3",
                "Figure S3: uniform samples taken for two camps",
                $"{samples:N0} samples a point in a, and a quarter as many in b. "
                    + $"A point at {Say.Number(Log(0), 2)} means that none was.",
                [
                    Panel("a. 100 people", Scale.OfNumbers("Threshold", thresholds), byThreshold),
                    Panel("b. Threshold 0.3", Scale.OfNumbers("People", sizes.Select(size => (double)size)), bySize),
                ],
                []
            ),
            new Claim(
                "default",
                "At threshold 0.3, 100 uniform attitudes are all but never split (per million)",
                "0 in 10 million",
                AtMost(10, against: 100),
                AtThreshold(0.3).Times(1e6),
                Unit.Number
            ),
            new Claim("threshold", "Thresholds below 0.4 are safe (rate at 0.375)", "robust", rare, AtThreshold(0.375)),
            new Claim("people", "So are more than 32 people (rate at 64)", "robust", rare, AtSize(64))
        );
    }

    private static Measure[] SplitRates(int size, int samples, double[] thresholds)
    {
        var random = new RandomStream(1, size, Purpose.Samples);
        var values = new double[size];
        var splits = new int[thresholds.Length];
        for (var sample = 0; sample < samples; sample++)
        {
            for (var index = 0; index < size; index++)
            {
                values[index] = random.Uniform();
            }

            Array.Sort(values);
            var ratio = Classifier.SplitRatio(values);
            for (var index = 0; index < splits.Length; index++)
            {
                splits[index] += ratio < thresholds[index] ? 1 : 0;
            }
        }

        return [.. splits.Select(count => Intervals.Wilson(count, samples)!.Value)];
    }
}
