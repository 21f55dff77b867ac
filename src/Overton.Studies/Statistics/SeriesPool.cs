using Overton.Measures;

namespace Overton.Studies.Statistics;

/// <summary>
/// One arm's measures over time, averaged over replicates. Cells share their draws, so each replicate's cells are
/// averaged first, and count as one value. Its size does not grow with the number of runs. With no
/// topics, it keeps only <see cref="MostExtreme"/>.
/// </summary>
internal sealed class SeriesPool(IReadOnlyList<long> times, int topics, Units units)
{
    /// <summary>
    /// In place of a topic: whether any has run away, and each measure on the topic where it is highest.
    /// </summary>
    public const int MostExtreme = -1;

    /// <summary>Whether it has run away is kept after a topic's measures.</summary>
    private static readonly int RunawayIndex = MeasureTable.OfTopic.Count;

    private readonly int _count = times.Count * (topics + 1) * (RunawayIndex + 1);
    private readonly RunningMean[] _inForce = new RunningMean[times.Count];
    private RunningMean[]? _overCells;
    private int _offered;

    private Means Means => field ??= new Means(units, _count);

    /// <summary>In posts.</summary>
    public IReadOnlyList<long> Times => times;

    public int Topics => topics;

    public int Replicates { get; private set; }

    /// <summary>
    /// Takes each replicate's runs in turn, even if it has none: for each its samples, and for each sample its topics.
    /// </summary>
    public void Add(IEnumerable<IReadOnlyList<IReadOnlyList<TopicSummary>>> runs)
    {
        var replicate = _offered++;
        var overCells = _overCells ??= new RunningMean[_count];
        Array.Clear(overCells);
        var hasRuns = false;
        foreach (var run in runs)
        {
            AddRun(run, overCells);
            hasRuns = true;
        }

        Replicates += hasRuns ? 1 : 0;
        for (var index = 0; index < _count; index++)
        {
            Means.Add(index, replicate, overCells[index].Value);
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
    public Measure? Runaway(int sample, int topic) => Means.Share(IndexOf(sample, topic, RunawayIndex));

    /// <summary>Over the replicates in which the measure is defined.</summary>
    public Measure? Mean(TopicMeasure measure, int sample, int topic) =>
        Means.Interval(IndexOf(sample, topic, measure.Index))?.CutTo(measure.Least, measure.Greatest);

    private int IndexOf(int sample, int topic, int measure) =>
        (((sample * (topics + 1)) + topic + 1) * (RunawayIndex + 1)) + measure;

    private void AddRun(IReadOnlyList<IReadOnlyList<TopicSummary>> run, RunningMean[] means)
    {
        foreach (var (sample, summaries) in run.Index())
        {
            Add(sample, MostExtreme, Classifier.Judge(summaries), row => summaries.Max(each => each.ValueOf(row)));
            foreach (var (topic, summary) in summaries.Take(topics).Index())
            {
                Add(sample, topic, summary.Outcome, summary.ValueOf);
            }
        }

        void Add(int sample, int topic, Outcome outcome, Func<TopicMeasure, double?> valueOf)
        {
            means[IndexOf(sample, topic, RunawayIndex)].Add(outcome == Outcome.Runaway ? 1 : 0);
            foreach (var measure in MeasureTable.OfTopic)
            {
                means[IndexOf(sample, topic, measure.Index)].Add(valueOf(measure));
            }
        }
    }
}
