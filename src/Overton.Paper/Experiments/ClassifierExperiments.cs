using Overton.Measures;
using Overton.Paper.Claims;
using Overton.Primitives;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;

namespace Overton.Paper.Experiments;

/// <summary>Figures S2 and S3, which examine the classifier of outcomes.</summary>
internal static class ClassifierExperiments
{
    public static IReadOnlyList<Experiment> Figures { get; } =
    [
        new("figS2", "The largest cluster", ["fig3b"], evidence => Clusters(evidence.Study("fig3b"))),
        new("figS3", "False splits of uniform samples", [], FalseSplits),
    ];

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
            return new HistogramPanel(title, Label, "Runs, %", sizes, Start: 0, BinWidth: 0.05, Bins: 20);
        }

        return new Finding(
            new Figure(
                "figS2",
                "Figure S2: the largest cluster",
                "The runs of Figure 3b, on the topic that decided each outcome. "
                    + "The paper does not say how it finds clusters; ours end at a gap of more than half the spread.",
                [Panel("a. Runaway", Outcome.Runaway), Panel("b. Runaway or constrained", Outcome.Constrained)]
            ),
            Place.Supplement("1.3.1"),
            new Claim("whole", "A population never runs away as one (runaways with over 95% of people in one cluster)")
            {
                Paper = "never",
                Ours = Never.AppliedTo(Above(0.95, Outcome.Runaway)),
            },
            new Claim(
                "half",
                "In a runaway the largest cluster rarely exceeds half (no method is given; ours counts people)"
            )
            {
                Paper = "rarely",
                Ours = Reading.Share(Above(0.5, Outcome.Runaway)),
            },
            new Claim("most", "In any polarized run it rarely exceeds 80% (likewise)")
            {
                Paper = "rarely",
                Ours = Reading.Share(Above(0.8, Outcome.Constrained)),
            }
        );
    }

    private static Finding FalseSplits(Evidence evidence)
    {
        var samples = evidence.Samples;
        double[] thresholds = [0.25, 0.3, 0.325, 0.35, 0.375, 0.4, 0.425, 0.45, 0.5];
        int[] sizes = [4, 8, 16, 33, 64, 128];
        var byThreshold = SplitRates(evidence.Seed, 100, samples, thresholds);
        var bySize = sizes.Select(size => SplitRates(evidence.Seed, size, samples / 10, [0.3])[0]).ToList();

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

        var perMillion = AtThreshold(0.3).Times(1e6);
        var rare = AtMost(0.01, against: 0.05);
        return new Finding(
            new Figure(
                "figS3",
                "Figure S3: uniform samples taken for two camps",
                $"{samples:N0} samples a point in a, and a tenth as many in b. "
                    + $"A point at {Say.Number(Log(0), 2)} means that none was split.",
                [
                    Panel("a. 100 people", Scale.OfNumbers("Threshold", thresholds), byThreshold),
                    Panel("b. Threshold 0.3", Scale.OfNumbers("People", sizes.Select(size => (double)size)), bySize),
                ]
            ),
            new Claim("default", "At threshold 0.3, 100 uniform attitudes are not split (per million)")
            {
                Place = Place.Caption("S3"),
                Paper = "0 in 10 million",
                Ours = AtMost(0.1, against: 1, Unit.Number).AppliedTo(perMillion),
            },
            new Claim("rate", "The rate of such splits is 1 in 100 million (per million)")
            {
                Place = Place.MethodsOfClassification,
                Paper = "0.01",
                Ours = About(0.01).AppliedTo(perMillion),
            },
            new Claim("threshold", "Thresholds below 0.4 are safe (rate at 0.4, which bounds theirs)")
            {
                Place = Place.Supplement("1.3.2"),
                Paper = "robust",
                Ours = rare.AppliedTo(AtThreshold(0.4)),
            },
            new Claim("people", "So are more than 32 people (rate at 33)")
            {
                Place = Place.Supplement("1.3.2"),
                Paper = "robust",
                Ours = rare.AppliedTo(AtSize(33)),
            }
        );
    }

    private static Measure[] SplitRates(long seed, int size, int samples, double[] thresholds)
    {
        var random = new RandomStream(seed, size, Purpose.Samples);
        var values = new double[size];
        var splits = new int[thresholds.Length];
        for (var sample = 0; sample < samples; sample++)
        {
            for (var index = 0; index < size; index++)
            {
                values[index] = random.Uniform();
            }

            var ratio = Classifier.SplitRatioOfUnsorted(values);
            for (var index = 0; index < splits.Length; index++)
            {
                splits[index] += ratio < thresholds[index] ? 1 : 0;
            }
        }

        return [.. splits.Select(count => Intervals.Wilson(count, samples)!.Value)];
    }
}
