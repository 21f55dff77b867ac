using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>
/// One arm's measures over time, averaged over replicates. Cells share their draws, so each replicate's cells are
/// averaged first, and count as one value. Its size does not grow with the number of runs.
/// </summary>
internal sealed class SeriesPool(IReadOnlyList<long> times, int topics, int sharedThreads = 1)
{
    /// <summary>
    /// In place of a topic: whether any has run away, and each measure on the topic where it is highest.
    /// </summary>
    public const int MostExtreme = -1;

    private static readonly int Measures = MeasureTable.OfTopic.Count;

    private readonly RunningMean[,,] _means = new RunningMean[times.Count, topics + 1, Measures];
    private readonly RunningMean[,] _runaway = new RunningMean[times.Count, topics + 1];
    private readonly RunningMean[] _inForce = new RunningMean[times.Count];

    // Only where replicates share their threads.
    private readonly BlockStream[,,]? _meansByBlock =
        sharedThreads > 1 ? new BlockStream[times.Count, topics + 1, Measures] : null;
    private readonly BlockStream[,]? _runawayByBlock =
        sharedThreads > 1 ? new BlockStream[times.Count, topics + 1] : null;
    private int _offered;

    /// <summary>In posts.</summary>
    public IReadOnlyList<long> Times => times;

    public int Topics => topics;

    public int Replicates { get; private set; }

    /// <summary>
    /// Takes each replicate's runs in turn, even if it has none: for each its samples, and for each sample its topics.
    /// </summary>
    public void Add(IEnumerable<IReadOnlyList<IReadOnlyList<TopicSummary>>> runs)
    {
        var block = _offered++ / sharedThreads;
        var replicate = new SeriesPool(times, topics);
        foreach (var run in runs)
        {
            replicate.AddRun(run);
        }

        if (replicate.Replicates == 0)
        {
            return;
        }

        Replicates++;
        for (var sample = 0; sample < times.Count; sample++)
        {
            for (var column = 0; column <= topics; column++)
            {
                var runaway = replicate._runaway[sample, column].Value;
                _runaway[sample, column].Add(runaway);
                _runawayByBlock?[sample, column].Add(block, runaway);
                for (var measure = 0; measure < Measures; measure++)
                {
                    var value = replicate._means[sample, column, measure].Value;
                    _means[sample, column, measure].Add(value);
                    _meansByBlock?[sample, column, measure].Add(block, value);
                }
            }
        }
    }

    /// <summary>Takes whether anything was in force at a sample of one run; null if that is not known.</summary>
    public void AddInForce(int sample, bool? isInForce)
    {
        if (isInForce is { } known)
        {
            _inForce[sample].Add(known ? 1 : 0);
        }
    }

    /// <summary>The share of runs with anything in force.</summary>
    public double? InForce(int sample) => _inForce[sample].Value;

    /// <summary>Wilson's interval with a trial a replicate, which over several cells is on the wide side.</summary>
    public Measure? Runaway(int sample, int topic)
    {
        if (_runawayByBlock is not null)
        {
            return _runawayByBlock[sample, topic + 1].Sums.Share;
        }

        var share = _runaway[sample, topic + 1];
        return Intervals.Wilson(share.Mean * share.Count, share.Count);
    }

    /// <summary>
    /// Over the replicates in which the measure is defined. The interval is cut off at the values it can take.
    /// </summary>
    public Measure? Mean(TopicMeasure measure, int sample, int topic)
    {
        var mean = _meansByBlock is null
            ? _means[sample, topic + 1, measure.Index].Interval
            : _meansByBlock[sample, topic + 1, measure.Index].Sums.Interval;
        return mean is { IsUnbounded: false } interval
            ? interval with
            {
                Low = Math.Max(interval.Low, measure.Least),
                High = Math.Min(interval.High, measure.Greatest),
            }
            : mean;
    }

    private void AddRun(IReadOnlyList<IReadOnlyList<TopicSummary>> run)
    {
        Replicates++;
        foreach (var (sample, summaries) in run.Index())
        {
            _runaway[sample, 0].Add(Classifier.Judge(summaries) == Outcome.Runaway ? 1 : 0);
            foreach (var measure in MeasureTable.OfTopic)
            {
                _means[sample, 0, measure.Index].Add(summaries.Max(summary => summary.ValueOf(measure)));
            }

            foreach (var (topic, summary) in summaries.Index())
            {
                _runaway[sample, topic + 1].Add(summary.Outcome == Outcome.Runaway ? 1 : 0);
                foreach (var measure in MeasureTable.OfTopic)
                {
                    _means[sample, topic + 1, measure.Index].Add(summary.ValueOf(measure));
                }
            }
        }
    }
}
