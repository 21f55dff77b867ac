using System.Diagnostics;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>Adds up the workers' progress, and reports it a few times a second, one report at a time.</summary>
internal sealed class ProgressMeter(Workload total, IProgress<StudyProgress>? listener, Action<Heartbeat>? beat)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _nextReport;
    private TimeSpan _nextBeat;
    private long _runsStarted;
    private long _runsStored;
    private double _costStored;
    private double _costDone;

    /// <summary>Summed over the lanes that were in use.</summary>
    public long Posts { get; private set; }

    private double Seconds => _clock.Elapsed.TotalSeconds;

    /// <summary>The first second is mostly start-up, and says little about the pace.</summary>
    private bool KnowsPace => Seconds >= 1 && _costDone > 0;

    public void Started(Job job)
    {
        lock (_lock)
        {
            _runsStarted += job.Runs.Count;
        }
    }

    public void Advanced(double cost, long posts)
    {
        lock (_lock)
        {
            _costDone += cost;
            Posts += posts;
            if (posts > 0)
            {
                BeatIfDue();
            }

            ReportIfDue();
        }
    }

    /// <param name="runs">How many.</param>
    /// <param name="cost">Their share of the plan.</param>
    /// <param name="costSpared">What their job was planned to cost beyond what it did, once it is over.</param>
    public void Stored(int runs, double cost, double costSpared)
    {
        lock (_lock)
        {
            _runsStored += runs;
            _costStored += cost;
            _costDone += costSpared;
            ReportIfDue();
        }
    }

    private void BeatIfDue()
    {
        if (_clock.Elapsed < _nextBeat)
        {
            return;
        }

        // Often at first, then every ten seconds, to spare a shared file system.
        _nextBeat = _clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(Seconds / 5, 0.5, 10));
        var costPerSecond = KnowsPace ? _costDone / Seconds : 0;
        beat?.Invoke(new Heartbeat(_runsStarted - _runsStored, Math.Max(0, _costDone - _costStored), costPerSecond));
    }

    private void ReportIfDue()
    {
        var isFinished = _runsStored == total.Runs;
        if (_clock.Elapsed < _nextReport && !isFinished)
        {
            return;
        }

        _nextReport = _clock.Elapsed + ReportInterval;
        var fraction = isFinished ? 1 : Math.Min(_costDone / total.Cost, 1);
        TimeSpan? left = isFinished || KnowsPace ? Estimate.Span(Seconds * (1 - fraction) / fraction) : null;
        listener?.Report(new StudyProgress(_runsStored, total.Runs, fraction, left));
    }
}
