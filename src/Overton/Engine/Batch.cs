using Overton.Interventions;
using Overton.Measures;
using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// Runs of one shape on the same threads, from the start to their results. Every run goes through this.
/// </summary>
internal sealed class Batch
{
    private const int PostsBetweenOnsetChecks = 100;

    private readonly List<Lane> _lanes = [];
    private readonly List<int> _mostEscapedBeforeOnset = [];
    private readonly List<PlacedLane> _parted = [];
    private readonly UseHistory _history;
    private SplitCheck? _splitCheck;
    private long _nextEvent;

    /// <summary>One replicate of each condition, in a lane of its own.</summary>
    public Batch(
        IReadOnlyList<Condition> conditions,
        long seed,
        int replicate,
        int? width = null,
        int sharedThreads = 1
    )
        : this(LanesOf(conditions, seed, replicate), ThreadSource.Of(seed, replicate, sharedThreads), width) { }

    public Batch(IReadOnlyList<Lane> lanes, ThreadSource threads, int? width = null)
    {
        var settings = lanes.Select(lane => lane.Setting).ToList();
        Engine = new LaneEngine(settings, threads, width ?? LaneWidths.For(lanes.Count));
        _history = new UseHistory(Shape);
        foreach (var lane in lanes)
        {
            Add(lane);
        }

        NoteOnsets();
        HandleEvents();
    }

    /// <summary>Goes on from lanes of batches that are at one time, on the same threads.</summary>
    public Batch(IReadOnlyList<PlacedLane> lanes, int width)
    {
        var first = lanes[0].Batch;
        Engine = new LaneEngine(first.Engine, width);
        _history = new UseHistory(Shape);
        _history.CopyTimesFrom(first._history, width);
        _nextEvent = _history.NextAfter(Time);
        foreach (var lane in lanes)
        {
            Admit(lane);
        }

        Engine.FillSpareLanes();
        Engine.LeaveMasksIfAble();
    }

    public LaneEngine Engine { get; }

    public Shape Shape => Engine.State.Shape;

    public long Time => Engine.Time;

    public IReadOnlyList<Lane> Lanes => _lanes;

    /// <summary>Whether runs have parted from their lane. The batch stands still until they are taken away.</summary>
    public bool HasParted => _parted.Count > 0;

    public bool HasSharedLanes => _lanes.Exists(lane => lane.IsShared);

    /// <summary>No runs can part before this time.</summary>
    public long EarliestParting =>
        _lanes
            .Where(lane => lane.IsShared)
            .SelectMany(lane => lane.Courses)
            .Select(course => course.EarliestChange(NextOnsetCheck))
            .DefaultIfEmpty(long.MaxValue)
            .Min();

    private long NextOnsetCheck => ((Time / PostsBetweenOnsetChecks) + 1) * PostsBetweenOnsetChecks;

    /// <summary>Of the lane's first run.</summary>
    public Course CourseOf(int lane) => _lanes[lane].Courses[0];

    /// <summary>Goes on to this time or the end. Whatever is due at the time reached has happened.</summary>
    public void AdvanceTo(long time)
    {
        var end = Math.Min(time, Shape.Duration);
        while (Time < end && !HasParted)
        {
            var nextCheck = NextOnsetCheck;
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

    /// <summary>
    /// Its own lanes, and then those that have parted, which the caller must place before it goes on.
    /// </summary>
    public List<PlacedLane> TakeStock()
    {
        List<PlacedLane> lanes = [.. _lanes.Select((lane, index) => new PlacedLane(lane, this, index)), .. _parted];
        _parted.Clear();
        return lanes;
    }

    /// <summary>Puts a lane from a batch at the same time, on the same threads, into a spare one.</summary>
    public void Admit(PlacedLane placed)
    {
        Engine.Admit(placed.Batch.Engine, placed.Index, placed.Lane.Platform);
        _history.CopyLane(_lanes.Count, placed.Batch._history, placed.Index);
        _nextEvent = Math.Min(_nextEvent, placed.Lane.Courses.Min(course => course.NextAction));
        Add(placed.Lane);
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

    public Batch Fork() =>
        new([.. _lanes.Select((lane, index) => new PlacedLane(lane.Copy(), this, index))], Engine.State.Width);

    /// <summary>Its felt gaps can be read only until the batch goes on; <see cref="Snapshot"/> keeps them.</summary>
    public Population Observe(int lane) => Observe(lane, CourseOf(lane));

    /// <summary>As one of the lane's runs sees it.</summary>
    public Population Observe(int lane, Course course)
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

        var population = new Population(course.Condition.Model, course.Platform, Time, attitudes, uses, recent)
        {
            Posts = [.. Enumerable.Range(0, Shape.Topics).Select(topic => Engine.State.PostsOn(topic, lane))],
            Membership = Engine.PeopleOf(lane).MembershipIn(course.Condition.Model),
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

    public RunResult Result(int lane) => ResultsOf(lane)[0];

    /// <summary>One for each of the lane's runs.</summary>
    public List<RunResult> ResultsOf(int lane)
    {
        var population = Observe(lane);
        var groups = GroupSummary.AllOf(population);
        return _lanes[lane]
            .Courses.ConvertAll(course => new RunResult(population.Topics, HistoryOf(lane, course, population))
            {
                Groups = groups,
            });
    }

    /// <summary>Of a lane that was just observed.</summary>
    public RunHistory HistoryOf(int lane, Population present) => HistoryOf(lane, CourseOf(lane), present);

    private static List<Lane> LanesOf(IReadOnlyList<Condition> conditions, long seed, int replicate)
    {
        var people = new People(conditions[0].Model.Agents, seed, replicate);
        return [.. conditions.Select(each => new Lane(new LaneSetting(each.Model, people), [new Course(each)]))];
    }

    private RunHistory HistoryOf(int lane, Course course, Population present) =>
        course.HistoryAt(present) with
        {
            Hidden = (double)Engine.State.Costs[LaneState.HiddenRow, lane] / Math.Max(1, Engine.Replies),
            Silenced = (double)Engine.State.Costs[LaneState.SilencedRow, lane] / Math.Max(1, Time),
            HiddenAtEnd = Engine.State.ShareOfBlanks(lane),
            SilencedAtEnd = Engine.State.Suspensions?.ShareAt(Time, lane) ?? 0,
        };

    private void Add(Lane lane)
    {
        var model = lane.Setting.Model;
        _lanes.Add(lane);
        _mostEscapedBeforeOnset.Add(Classifier.MostWithin(model.RunawayShare, model.Agents * model.Topics));
    }

    private void NoteOnsets()
    {
        var escaped = Engine.State.Escaped[0];
        for (var lane = 0; lane < _lanes.Count; lane++)
        {
            var hasEscaped = escaped[lane] > _mostEscapedBeforeOnset[lane];
            if (CourseOf(lane).Onset is not null || !(hasEscaped || SplitCountsAsOnset(lane)))
            {
                continue;
            }

            _nextEvent = Time;
            foreach (var course in _lanes[lane].Courses)
            {
                course.Onset = Time;
                course.NextAction = Time;
            }
        }
    }

    private bool SplitCountsAsOnset(int lane)
    {
        var model = _lanes[lane].Setting.Model;
        if (model.OnsetRule != OnsetRule.SplitOrEscape)
        {
            return false;
        }

        _splitCheck ??= new SplitCheck(Engine.State);
        return _splitCheck.AnyTopicIsSplit(lane, model.SplitRatio);
    }

    private void HandleEvents()
    {
        _nextEvent = _history.NextAfter(Time);
        for (var index = 0; index < _lanes.Count; index++)
        {
            var lane = _lanes[index];
            var before = lane.Platform;
            var anyChanged = false;
            foreach (var course in lane.Courses)
            {
                anyChanged |= Act(index, course);
                _nextEvent = Math.Min(_nextEvent, course.NextAction);
            }

            if (anyChanged)
            {
                _parted.AddRange(lane.Split(before).Select(parted => new PlacedLane(parted, this, index)));
            }

            if (anyChanged && lane.Platform != before)
            {
                Engine.SetPlatform(index, lane.Platform);
            }
        }

        if (Shape.IsMark(Time))
        {
            Engine.LeaveMasksIfAble();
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

        return hasChanged;
    }
}
