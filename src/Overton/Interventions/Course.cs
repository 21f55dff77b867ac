using Overton.Measures;
using Overton.Model;
using Overton.Settings;

namespace Overton.Interventions;

/// <summary>
/// What the platform does in one run, and when: it starts and lifts interventions, and consults the policy.
/// </summary>
internal sealed class Course(Condition condition)
{
    private readonly Shape _shape = Shape.Of(condition.Model);

    /// <summary>By the intervention's place in the condition.</summary>
    private Dictionary<int, Watcher> _watchers = [];
    private Dictionary<Sighting, double> _farthest = [];
    private List<Period> _periodsOfPolicy = [];
    private long _lastAct;
    private TimeAverage _elitePull;

    public Condition Condition { get; set; } = condition;

    public Platform Platform { get; private set; } = Platform.Untouched(condition.Model);

    public long? Onset { get; set; }

    /// <summary>When <see cref="Act"/> is next due, unless an onset comes first.</summary>
    public long NextAction { get; set; }

    public long? IntervenedAt { get; private set; }

    public long? LiftedAt { get; private set; }

    public bool RunawayWhenLifted { get; private set; }

    public long? RunawayAgainAt { get; set; }

    /// <summary>The greatest share that was asked for so far.</summary>
    public double MostPlanted { get; private set; }

    /// <summary>
    /// Whether the window was ever moved or anyone planted, which changes what the older measures count.
    /// </summary>
    public bool HasRedefined { get; private set; }

    /// <summary>For everyone and then each group, when the last quarter began; empty until then.</summary>
    public double?[] EarlierExtremities { get; set; } = [];

    public bool WatchesForRelapse => LiftedAt.HasValue && !RunawayWhenLifted && RunawayAgainAt is null;

    /// <summary>
    /// One for each start so far, in their order. A policy is in force while the platform differs from the untouched
    /// one.
    /// </summary>
    public IReadOnlyList<Period> Periods =>
        [
            .. Indexes
                .SelectMany(PeriodsOf)
                .Concat(_periodsOfPolicy)
                .Where(period => period.Start <= _lastAct)
                .OrderBy(period => period.Start),
        ];

    private IEnumerable<int> Indexes => Enumerable.Range(0, Condition.Interventions.Count);

    /// <summary>The next time at which <see cref="Act"/> has something to do, given the onset so far.</summary>
    public long NextAfter(long time)
    {
        if (Condition.Policy is { } policy)
        {
            var interval = policy.Interval.ToPosts(_shape.Agents);
            return ((time / interval) + 1) * interval;
        }

        var next = long.MaxValue;
        foreach (var (index, intervention) in Condition.Interventions.Index())
        {
            var needsMarks = IsWatching(intervention, time);
            if (LatestOf(index, time) is { } period && period.End > time)
            {
                next = Math.Min(next, period.End);
                needsMarks |= intervention.Ramps;
            }
            else if (StartOf(intervention) is { } start && start > time)
            {
                next = Math.Min(next, start);
            }

            if (needsMarks)
            {
                next = Math.Min(next, _shape.MarkAfter(time));
            }
        }

        return next;
    }

    /// <summary>No platform can change before this time, even if the onset comes at the given one.</summary>
    public long EarliestChange(long earliestOnset)
    {
        var earliest = NextAction;
        foreach (var intervention in Condition.Interventions)
        {
            if (Onset is null && intervention.AfterOnset is { } lag)
            {
                earliest = Math.Min(earliest, earliestOnset + lag.ToPosts(_shape.Agents));
            }
        }

        return earliest;
    }

    /// <summary>Brings <see cref="Platform"/> up to this time. Nothing starts or is lifted at the very end.</summary>
    public void Act(long time, Func<Population> observe)
    {
        if (time >= _shape.Duration)
        {
            return;
        }

        _lastAct = time;
        if (Condition.Policy is { } policy)
        {
            Consult(policy, time, observe);
        }
        else
        {
            // Everything that is due sees the same population, under the platform as it was.
            var present = new Lazy<Population>(observe, LazyThreadSafetyMode.None);
            Watch(time, present);
            ApplyInterventions(time, present);
        }

        MostPlanted = Math.Max(MostPlanted, Platform.PlantedShare);
        HasRedefined |= MostPlanted > 0 || Platform.WindowWidth != Condition.Model.WindowWidth;
        _elitePull = _elitePull.ChangedTo(Platform.EliteStrength * Platform.EliteReach, time);
    }

    /// <summary>Null while it waits for an onset, and for a watched rule.</summary>
    public long? StartOf(Intervention intervention) => Period.StartOf(intervention, Onset, _shape.Agents);

    public RunHistory HistoryAt(Population end)
    {
        var relapsed = !RunawayWhenLifted && end.Outcome == Outcome.Runaway;
        var periods = Periods;
        var lastInForce = periods.Where(period => period.Start < end.Time).Max(period => (long?)period.End);
        var sinceForce = lastInForce is { } last ? Math.Max(0, end.Time - last) : (long?)null;
        return new RunHistory
        {
            Onset = Onset,
            IntervenedAt = IntervenedAt,
            LiftedAt = LiftedAt,
            RunawayWhenLifted = LiftedAt is null ? null : Convert.ToInt32(RunawayWhenLifted),
            TimeToRelapse = relapsed ? (RunawayAgainAt ?? end.Time) - LiftedAt : null,
            InForce = (double)Period.PostsCovered(periods, end.Time) / Math.Max(1, end.Time),
            Starts = periods.Count,
            InForceAtEnd = Convert.ToInt32(sinceForce == 0),
            TimeSinceForce = sinceForce,
            InForceLately = Convert.ToInt32(sinceForce < Math.Max(end.Time / 4, _shape.RecentPeriod)),
            ElitePull = _elitePull.At(end.Time),
        };
    }

    public Course Copy()
    {
        var copy = (Course)MemberwiseClone();
        copy._watchers = _watchers.ToDictionary(entry => entry.Key, entry => entry.Value.Copy());
        copy._farthest = new(_farthest);
        copy._periodsOfPolicy = [.. _periodsOfPolicy];
        return copy;
    }

    private void Consult(Policy policy, long time, Func<Population> observe)
    {
        if (time % policy.Interval.ToPosts(_shape.Agents) != 0)
        {
            return;
        }

        var decided = policy.Decide(observe()) ?? throw new ArgumentException("A policy must return a platform.");
        Violation.ThrowIfAny(decided.Violations(Condition.Model));
        var untouched = Platform.Untouched(Condition.Model);
        if (Platform == untouched && decided != untouched)
        {
            IntervenedAt ??= time;
            _periodsOfPolicy.Add(new Period(null, time, long.MaxValue));
        }
        else if (Platform != untouched && decided == untouched)
        {
            _periodsOfPolicy[^1] = _periodsOfPolicy[^1] with { End = time };
        }

        Platform = decided;
    }

    private bool IsWatching(Intervention intervention, long time) =>
        intervention.Watch is not null && time < (intervention.Until?.ToPosts(_shape.Agents) ?? long.MaxValue);

    private void Watch(long time, Lazy<Population> present)
    {
        foreach (var (index, intervention) in Condition.Interventions.Index())
        {
            if (!IsWatching(intervention, time))
            {
                continue;
            }

            if (!_watchers.TryGetValue(index, out var watcher))
            {
                _watchers[index] = new Watcher(index, present.Value);
            }
            else if (_shape.IsMark(time))
            {
                watcher.Read(Condition, present.Value);
            }
        }
    }

    private void ApplyInterventions(long time, Lazy<Population> present)
    {
        var platform = Platform.Untouched(Condition.Model);

        // A period that is followed at once by another is not the latest, and so its end is no lifting.
        var latest = Indexes.Select(index => LatestOf(index, time)).OfType<Period>();
        foreach (var period in latest.OrderBy(period => period.Start))
        {
            IntervenedAt ??= period.Start;
            if (period.End > time)
            {
                var intervention = Ramp.At(time, period.Start, AtItsStart(period, present), _shape);
                platform = intervention.Rule.Apply(platform, intervention);
            }
            else if (period.End == time && LiftedAt != time)
            {
                RunawayWhenLifted = present.Value.Outcome == Outcome.Runaway;
                LiftedAt = time;
                RunawayAgainAt = null;
            }
        }

        Platform = platform;
    }

    /// <summary>The intervention, with "farthest" as the number that it was when the period began.</summary>
    private Intervention AtItsStart(Period period, Lazy<Population> present)
    {
        var intervention = period.Intervention!;
        if (!intervention.AtFarthest)
        {
            return intervention;
        }

        var sighting = new Sighting(period.Start, intervention.TopicNumber!.Value - 1);
        if (!_farthest.TryGetValue(sighting, out var position))
        {
            position = present.Value.FarthestAttitude(sighting.Topic);
            _farthest[sighting] = position;
        }

        return intervention with
        {
            Position = Math.Clamp(position, Platform.Positions.Min, Platform.Positions.Max),
        };
    }

    /// <summary>Those of a watched rule so far, or all that the onset so far gives.</summary>
    private IEnumerable<Period> PeriodsOf(int index) =>
        _watchers.TryGetValue(index, out var watcher) ? watcher.Periods : Period.Of(Condition, index, Onset);

    /// <summary>The intervention's last period to have begun, whether or not it is over.</summary>
    private Period? LatestOf(int index, long time)
    {
        if (_watchers.TryGetValue(index, out var watcher))
        {
            return watcher.Latest;
        }

        Period? latest = null;
        foreach (var period in Period.Of(Condition, index, Onset).TakeWhile(period => period.Start <= time))
        {
            latest = period;
        }

        return latest;
    }

    /// <summary>When and where the farthest attitude was looked for.</summary>
    private readonly record struct Sighting(long Time, int Topic);
}
