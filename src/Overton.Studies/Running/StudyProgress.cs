using System.Diagnostics;

namespace Overton.Studies;

/// <summary>How far the runs that were missing at the start have come. Rows that share a run count once.</summary>
/// <param name="RunsDone">Runs finished and stored by this call.</param>
/// <param name="RunsToDo">Runs that this call has to compute in all.</param>
/// <param name="Fraction">The share of that work done, from 0 to 1, counting runs in flight.</param>
/// <param name="TimeLeft">An estimate, once there is one.</param>
public readonly record struct StudyProgress(long RunsDone, long RunsToDo, double Fraction, TimeSpan? TimeLeft);

/// <summary>Adds up the workers' progress, and reports it a few times a second, one report at a time.</summary>
internal sealed class ProgressMeter(long runs, double cost, IProgress<StudyProgress>? listener, Action<Heartbeat>? beat)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _nextReport, _nextBeat;
    private long _runsStarted, _runsDone;
    private double _costDone, _costStored;

    public void Started(Pack pack) => Add(0, runsStarted: pack.Conditions.Length);

    public void Stored(Pack pack) => Add(0, runsStored: pack.Conditions.Length, costStored: pack.Cost);

    public void Add(double costDone, int runsStarted = 0, int runsStored = 0, double costStored = 0)
    {
        lock (_lock)
        {
            (_costDone, _costStored, _runsStarted, _runsDone) = (_costDone + costDone, _costStored + costStored, _runsStarted + runsStarted, _runsDone + runsStored);
            if (costDone > 0 && _clock.Elapsed >= _nextBeat)
            {
                // Often at first, then every ten seconds, to spare a shared file system.
                _nextBeat = _clock.Elapsed + TimeSpan.FromSeconds(Math.Clamp(_clock.Elapsed.TotalSeconds / 5, 0.5, 10));
                beat?.Invoke(new Heartbeat(_runsStarted - _runsDone, _costDone - _costStored, _clock.Elapsed.TotalSeconds < 1 ? 0 : _costDone / _clock.Elapsed.TotalSeconds));
            }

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
