using Overton.Interventions;
using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// Runs of one shape on the same threads, from the start to their results. Every run goes through this.
/// </summary>
internal sealed partial class Batch
{
    private readonly List<Lane> _lanes = [];
    private readonly List<PlacedLane> _parted = [];
    private readonly UseHistory _history;
    private readonly OnsetCheck _onsetCheck;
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
        _onsetCheck = new OnsetCheck(Engine.State);
        _lanes.AddRange(lanes);
        NoteOnsets();
        HandleEvents();
    }

    /// <summary>Goes on from lanes of batches that are at one time, on the same threads.</summary>
    public Batch(IReadOnlyList<PlacedLane> lanes, int width)
    {
        var first = lanes[0].Batch;
        Engine = new LaneEngine(first.Engine, width);
        _history = new UseHistory(Shape);
        _onsetCheck = new OnsetCheck(Engine.State);
        _history.CopyTimesFrom(first._history, width);
        _nextEvent = NextStop;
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

    /// <summary>Of the lane's first run.</summary>
    public Course CourseOf(int lane) => _lanes[lane].Courses[0];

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
        _lanes.Add(placed.Lane);
    }

    public Batch Fork() =>
        new([.. _lanes.Select((lane, index) => new PlacedLane(lane.Copy(), this, index))], Engine.State.Width);

    private static List<Lane> LanesOf(IReadOnlyList<Condition> conditions, long seed, int replicate)
    {
        var people = new People(conditions[0].Model.Agents, seed, replicate);
        return [.. conditions.Select(each => new Lane(new LaneSetting(each.Model, people), [new Course(each)]))];
    }
}
