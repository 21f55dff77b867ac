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
    private Workload _started;
    private Workload _stored;
    private double _costDone;

    private double Seconds => _clock.Elapsed.TotalSeconds;

    /// <summary>The first second is mostly start-up, and says little about the pace.</summary>
    private bool KnowsPace => Seconds >= 1 && _costDone > 0;

    public void Started(Pack pack)
    {
        lock (_lock)
        {
            _started = _started.Plus(pack);
        }
    }

    public void Advanced(double cost)
    {
        lock (_lock)
        {
            _costDone += cost;
            if (cost > 0)
            {
                BeatIfDue();
            }

            ReportIfDue();
        }
    }

    public void Stored(Pack pack)
    {
        lock (_lock)
        {
            _stored = _stored.Plus(pack);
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
        beat?.Invoke(new Heartbeat(_started.Runs - _stored.Runs, _costDone - _stored.Cost, costPerSecond));
    }

    private void ReportIfDue()
    {
        var isFinished = _stored.Runs == total.Runs;
        if (_clock.Elapsed < _nextReport && !isFinished)
        {
            return;
        }

        _nextReport = _clock.Elapsed + ReportInterval;
        var fraction = isFinished ? 1 : Math.Min(_costDone / total.Cost, 1);
        TimeSpan? left = isFinished || KnowsPace ? Estimate.Span(Seconds * (1 - fraction) / fraction) : null;
        listener?.Report(new StudyProgress(_stored.Runs, total.Runs, fraction, left));
    }
}
