using Overton.Interventions;

namespace Overton.Engine;

// Moving on, and stopping for what is due: checks for onset, marks, and what each course does.
internal sealed partial class Batch
{
    /// <summary>No runs can part before this time.</summary>
    public long EarliestParting =>
        _lanes
            .Where(lane => lane.IsShared)
            .SelectMany(lane => lane.Courses)
            .Select(course => course.EarliestChange(OnsetCheck.NextAfter(Time)))
            .DefaultIfEmpty(long.MaxValue)
            .Min();

    /// <summary>The next time at which every run is looked at, whatever its course.</summary>
    private long NextStop =>
        Math.Min(_history.NextAfter(Time), Time < Shape.LastQuarter ? Shape.LastQuarter : long.MaxValue);

    /// <summary>Goes on to this time or the end. Whatever is due at the time reached has happened.</summary>
    public void AdvanceTo(long time)
    {
        var end = Math.Min(time, Shape.Duration);
        while (Time < end && !HasParted)
        {
            var nextCheck = OnsetCheck.NextAfter(Time);
            var nextStop = Math.Min(end, Math.Min(_nextEvent, nextCheck));
            Engine.Advance(nextStop - Time);
            if (Time == nextCheck)
            {
                NoteOnsets();
            }

            if (Time == _nextEvent)
            {
                _history.Record(Time, Engine.State.Uses);
                HandleEvents();
            }
        }
    }

    /// <summary>The same in short stretches, telling the posts of each.</summary>
    public void AdvanceTo(long time, Action<long> advanced, CancellationToken cancellation)
    {
        var end = Math.Min(time, Shape.Duration);
        while (Time < end && !HasParted)
        {
            cancellation.ThrowIfCancellationRequested();
            var before = Time;
            AdvanceTo(Math.Min(Time + Shape.PostsBetweenChecks, end));
            advanced(Time - before);
        }
    }

    /// <summary>Replaces the interventions of a lane's only run by a list that has the same past.</summary>
    public void Reschedule(int lane, IReadOnlyList<Intervention> interventions)
    {
        var course = CourseOf(lane);
        var condition = course.Condition with { Interventions = interventions };
        condition.Validate();
        course.Condition = condition;
        course.NextAction = Time;
        HandleEvents();
    }

    private void NoteOnsets()
    {
        for (var index = 0; index < _lanes.Count; index++)
        {
            if (CourseOf(index).Onset is not null || !_onsetCheck.Holds(index, _lanes[index]))
            {
                continue;
            }

            _nextEvent = Time;
            foreach (var course in _lanes[index].Courses)
            {
                course.Onset = Time;
                course.NextAction = Time;
            }
        }
    }

    private void HandleEvents()
    {
        _nextEvent = NextStop;
        for (var index = 0; index < _lanes.Count; index++)
        {
            HandleEventsIn(index);
        }

        if (Shape.IsMark(Time))
        {
            Engine.LeaveMasksIfAble();
        }
    }

    /// <summary>Runs whose platforms come to differ part from the lane. The engine follows the rest.</summary>
    private void HandleEventsIn(int index)
    {
        var lane = _lanes[index];
        var before = lane.Platform;
        var anyChanged = false;
        foreach (var course in lane.Courses)
        {
            anyChanged |= Act(index, course);
            _nextEvent = Math.Min(_nextEvent, course.NextAction);
        }

        if (!anyChanged)
        {
            return;
        }

        _parted.AddRange(lane.Split(before).Select(parted => new PlacedLane(parted, this, index)));
        if (lane.Platform != before)
        {
            Engine.SetPlatform(index, lane.Platform);
        }
    }

    /// <summary>Does what is due in one run, and says whether its platform changed.</summary>
    private bool Act(int lane, Course course)
    {
        var hasChanged = false;
        if (course.NextAction == Time)
        {
            var before = course.Platform;
            course.Act(Time, () => Observe(lane, course));
            course.NextAction = course.NextAfter(Time);
            hasChanged = course.Platform != before;
        }

        if (course.WatchesForRelapse && Shape.IsMark(Time) && Observe(lane, course).Outcome == Outcome.Runaway)
        {
            course.RunawayAgainAt = Time;
        }

        if (Time == Shape.LastQuarter)
        {
            NoteExtremities(lane, course);
        }

        return hasChanged;
    }
}
