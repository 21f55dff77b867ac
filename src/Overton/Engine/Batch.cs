using Overton.Interventions;
using Overton.Measures;
using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// One replicate of several conditions of one shape, from the start to their results. Every run goes through this.
/// </summary>
internal sealed class Batch
{
    private const int PostsBetweenOnsetChecks = 100;

    private readonly Course[] _courses;
    private readonly long[] _nextAction;
    private readonly int[] _mostEscapedBeforeOnset;
    private readonly UseHistory _history;
    private readonly long _seed;
    private readonly int _replicate;
    private long _nextEvent;

    public Batch(IReadOnlyList<Condition> conditions, long seed, int replicate, int? width = null)
        : this(
            [.. conditions.Select(condition => new Course(condition))],
            seed,
            replicate,
            width ?? LaneWidths.For(conditions.Count)
        )
    {
        NoteOnsets();
        HandleEvents();
    }

    private Batch(Course[] courses, long seed, int replicate, int width)
    {
        _courses = courses;
        _seed = seed;
        _replicate = replicate;
        var models = courses.Select(course => course.Condition.Model).ToArray();
        Engine = new LaneEngine(models, seed, replicate, width);
        _history = new UseHistory(Shape);
        _nextAction = new long[courses.Length];
        _mostEscapedBeforeOnset =
        [
            .. models.Select(model => Classifier.MostWithin(model.RunawayShare, model.Agents * model.Topics)),
        ];
    }

    public LaneEngine Engine { get; }

    public Shape Shape => Engine.State.Shape;

    public long Time => Engine.Time;

    public Course CourseOf(int lane) => _courses[lane];

    /// <summary>Goes on to this time or the end. Whatever is due at the time reached has happened.</summary>
    public void AdvanceTo(long time)
    {
        var end = Math.Min(time, Shape.Duration);
        while (Time < end)
        {
            var nextCheck = ((Time / PostsBetweenOnsetChecks) + 1) * PostsBetweenOnsetChecks;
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
        while (Time < end)
        {
            cancellation.ThrowIfCancellationRequested();
            var posts = Math.Min(Shape.PostsBetweenChecks, end - Time);
            AdvanceTo(Time + posts);
            advanced(posts);
        }
    }

    /// <summary>Replaces a lane's interventions by a list that has the same past.</summary>
    public void Reschedule(int lane, IReadOnlyList<Intervention> interventions)
    {
        var condition = _courses[lane].Condition with { Interventions = interventions };
        condition.Validate();
        _courses[lane].Condition = condition;
        _nextAction[lane] = Time;
        HandleEvents();
    }

    public Batch Fork()
    {
        var fork = new Batch([.. _courses.Select(course => course.Copy())], _seed, _replicate, Engine.State.Width)
        {
            _nextEvent = _nextEvent,
        };
        fork.Engine.CopyFrom(Engine);
        fork._history.CopyFrom(_history);
        _nextAction.CopyTo(fork._nextAction, 0);
        return fork;
    }

    /// <summary>Its felt gaps can be read only until the batch goes on; <see cref="Snapshot"/> keeps them.</summary>
    public Population Observe(int lane)
    {
        var attitudes = new float[Shape.Attitudes];
        var uses = new uint[Shape.Attitudes];
        var recent = new uint[Shape.Attitudes];
        var before = _history.Before(Time);
        ReadOnlySpan<float> laneAttitudes = Engine.State.Attitudes.All,
            laneUses = Engine.State.Uses.All;
        var width = Engine.State.Width;
        for (var row = 0; row < attitudes.Length; row++)
        {
            var at = (row * width) + lane;
            attitudes[row] = laneAttitudes[at];
            uses[row] = BitConverter.SingleToUInt32Bits(laneUses[at]);
            recent[row] = uses[row] - (before?[at] ?? 0);
        }

        var course = _courses[lane];
        var population = new Population(course.Condition.Model, course.Platform, Time, attitudes, uses, recent)
        {
            Posts = [.. Enumerable.Range(0, Shape.Topics).Select(topic => Engine.State.PostsOn(topic, lane))],
            Membership = Engine.People.MembershipIn(course.Condition.Model),
        };
        population.FeltGaps = new(() =>
            Time == population.Time ? new FeltGaps(Engine.State, lane).MeansIn(population) : null
        );
        return population;
    }

    /// <summary>An observation that is whole, and holds on to nothing of the batch.</summary>
    public Population Snapshot(int lane)
    {
        var population = Observe(lane);
        population.FeltGaps = new(population.FeltGaps.Value);
        return population;
    }

    public RunResult Result(int lane)
    {
        var population = Observe(lane);
        return new RunResult(population.Topics, HistoryOf(lane, population))
        {
            Groups = GroupSummary.AllOf(population),
        };
    }

    /// <summary>Of a lane that was just observed.</summary>
    public RunHistory HistoryOf(int lane, Population present) =>
        _courses[lane].HistoryAt(present) with
        {
            Hidden = (double)Engine.State.Costs[LaneState.HiddenRow, lane] / Math.Max(1, Engine.Replies),
            Silenced = (double)Engine.State.Costs[LaneState.SilencedRow, lane] / Math.Max(1, Time),
            HiddenAtEnd = Engine.State.ShareOfBlanks(lane),
            SilencedAtEnd = Engine.State.Suspensions?.ShareAt(Time, lane) ?? 0,
        };

    private void NoteOnsets()
    {
        var escaped = Engine.State.Escaped[0];
        for (var lane = 0; lane < _courses.Length; lane++)
        {
            if (escaped[lane] > _mostEscapedBeforeOnset[lane] && _courses[lane].Onset is null)
            {
                _courses[lane].Onset = Time;
                _nextAction[lane] = Time;
                _nextEvent = Time;
            }
        }
    }

    private void HandleEvents()
    {
        _nextEvent = _history.NextAfter(Time);
        for (var lane = 0; lane < _courses.Length; lane++)
        {
            var course = _courses[lane];
            if (_nextAction[lane] == Time)
            {
                Act(lane);
            }

            if (course.WatchesForRelapse && Shape.IsMark(Time) && Observe(lane).Outcome == Outcome.Runaway)
            {
                course.RunawayAgainAt = Time;
            }

            _nextEvent = Math.Min(_nextEvent, _nextAction[lane]);
        }
    }

    private void Act(int lane)
    {
        var course = _courses[lane];
        var before = course.Platform;
        course.Act(Time, () => Observe(lane));
        if (course.Platform != before)
        {
            Engine.SetPlatform(lane, course.Platform);
        }

        _nextAction[lane] = course.NextAfter(Time);
    }
}
