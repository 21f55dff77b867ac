using System.Diagnostics;

namespace Overton.Studies;

/// <summary>How far the runs that were missing at the start have come. Rows that share a run count once.</summary>
/// <param name="RunsDone">Runs finished and stored by this call.</param>
/// <param name="RunsToDo">Runs that this call has to compute in all.</param>
/// <param name="Fraction">The share of that work done, from 0 to 1, counting runs in flight.</param>
/// <param name="TimeLeft">An estimate, once there is one.</param>
public readonly record struct StudyProgress(long RunsDone, long RunsToDo, double Fraction, TimeSpan? TimeLeft);

/// <summary>Adds up the workers' progress, and reports it a few times a second, one report at a time.</summary>
internal sealed class ProgressMeter(long runs, double cost, IProgress<StudyProgress>? listener)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _nextReport;
    private long _runsDone;
    private double _costDone;

    public void Add(double finishedCost, int finishedRuns)
    {
        lock (_lock)
        {
            _costDone += finishedCost;
            _runsDone += finishedRuns;
            if (_clock.Elapsed >= _nextReport || _runsDone == runs)
            {
                _nextReport = _clock.Elapsed + Interval;
                var fraction = _runsDone == runs ? 1 : Math.Min(_costDone / cost, 1);
                var seconds = _clock.Elapsed.TotalSeconds;
                TimeSpan? left = fraction == 1 || (seconds > 1 && fraction > 0) ? TimeSpan.FromSeconds(Math.Min(seconds * (1 - fraction) / fraction, 1e10)) : null;
                listener?.Report(new StudyProgress(_runsDone, runs, fraction, left));
            }
        }
    }
}
