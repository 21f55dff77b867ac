using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Several models of one shape that advance together on the same threads, each under the platform it is given.
/// </summary>
internal sealed class LaneEngine
{
    /// <summary>A multiple of a chunk, and far too few to fill a 32-bit count.</summary>
    private const int PostsBetweenCarries = 64 * ThreadScript.ChunkPosts;

    private readonly ThreadSource _threads;
    private readonly LaneSetting[] _lanes;
    private readonly Platform[] _platforms;
    private int _used;
    private PostDraws? _draws;
    private Kernel? _kernel;

    /// <summary>For one replicate, which shares its threads with no other.</summary>
    public LaneEngine(IReadOnlyList<ModelSettings> models, long seed, int replicate, int width)
        : this(SettingsOf(models, seed, replicate), new ThreadSource(seed, replicate), width) { }

    public LaneEngine(IReadOnlyList<LaneSetting> lanes, ThreadSource threads, int width)
    {
        var shape = Shape.Of(lanes[0].Model);
        if (lanes.Count > width || lanes.Any(lane => Shape.Of(lane.Model) != shape))
        {
            throw new ArgumentException("A batch takes at most one model a lane, all of one shape.", nameof(lanes));
        }

        // Spare lanes repeat the first, so that they never cause work of their own.
        _threads = threads;
        _used = lanes.Count;
        _lanes = [.. lanes, .. Enumerable.Repeat(lanes[0], width - _used)];
        _platforms = new Platform[width];
        State = new LaneState(shape, width);
        var ties = new RandomStream(threads.Seed, threads.Replicate, Purpose.Network);
        var network = shape.Network.Build(shape.Agents, ties);
        Script = new ThreadScript(shape, network, threads.Seed, threads.Replicate);
        StartingState.Draw(State, _lanes, network, threads);
        if (State.HoldsWideMemories)
        {
            State.LetTopicsDiffer();
        }

        for (var lane = 0; lane < width; lane++)
        {
            Configure(lane, Platform.Untouched(_lanes[lane].Model));
        }
    }

    /// <summary>At the other's time and on its threads. Every lane must be copied in before it advances.</summary>
    public LaneEngine(LaneEngine other, int width)
    {
        _threads = other._threads;
        _lanes = new LaneSetting[width];
        _platforms = new Platform[width];
        State = new LaneState(other.State.Shape, width);
        State.CopyThreadsFrom(other.State);
        Script = new ThreadScript(State.Shape, other.Script.Network, _threads.Seed, _threads.Replicate);
        Script.CopyFrom(other.Script);
        Time = other.Time;
        Replies = other.Replies;
    }

    public LaneState State { get; }

    public ThreadScript Script { get; }

    public PostDraws Draws =>
        _draws ??= new(_threads.Seed, Array.ConvertAll(_lanes, lane => lane.People.Replicate), State.Shape.Topics);

    public long Time { get; private set; }

    /// <summary>The repliers to all posts so far, whether or not they were shown the post.</summary>
    public long Replies { get; private set; }

    public ScriptedPost LastPost => Script.Posts[(Time - 1) % ThreadScript.ChunkPosts];

    /// <summary>The kernel for the platforms now in force.</summary>
    public Kernel Kernel => _kernel ??= NewKernel();

    /// <summary>Wide memories are measured only in the copy of the kernel that has both levers and masks.</summary>
    private bool NeedsLeverSteps => State.HoldsWideMemories || _platforms.Any(platform => platform.PullsLevers);

    public People PeopleOf(int lane) => _lanes[lane].People;

    public void SetPlatform(int lane, Platform platform)
    {
        Configure(lane, platform);
        if (lane != 0)
        {
            return;
        }

        for (var spare = _used; spare < State.Width; spare++)
        {
            Configure(spare, platform);
        }
    }

    public void Advance(long posts)
    {
        var end = Time + posts;
        while (Time < end)
        {
            var (chunk, first) = Math.DivRem(Time, ThreadScript.ChunkPosts);
            var count = Math.Min(end - Time, ThreadScript.ChunkPosts - first);
            if (Script.Chunk < chunk)
            {
                Script.WriteNextChunk();
            }

            Draws.Load(chunk, Kernel.AnyElites);
            if (State.HoldsWideMemories)
            {
                PostAmongWideMemories((int)first, (int)(first + count));
            }
            else
            {
                Kernel.Post((int)first, (int)(first + count));
            }

            Replies += Script.RepliesTo((int)first, (int)(first + count));
            Time += count;
            if (Time % PostsBetweenCarries == 0)
            {
                State.Posts.Carry();
                State.Costs.Carry();
            }
        }
    }

    /// <summary>Puts a lane of an engine at the same time and on the same threads into the next spare lane.</summary>
    public void Admit(LaneEngine source, int sourceLane, Platform platform)
    {
        CopyLane(_used, source, sourceLane, platform);
        _used++;
    }

    public void FillSpareLanes()
    {
        for (var spare = _used; spare < State.Width; spare++)
        {
            CopyLane(spare, this, 0, _platforms[0]);
        }
    }

    /// <summary>Goes back to a faster copy of the kernel, once no lane needs the masks or the levers' steps.</summary>
    public void LeaveMasksIfAble()
    {
        if (State.HoldsWideMemories)
        {
            State.Wide!.CheckWhetherHeld();
        }

        var hasLeftLevers = State.IsUnderLevers && !NeedsLeverSteps && State.TryLeaveLevers(Time);
        var hasLeftMasks = State.TopicsDiffer && !NeedsMasks() && State.TryLeaveMasks(Time);
        if (hasLeftLevers || hasLeftMasks)
        {
            _kernel = null;
        }
    }

    private static List<LaneSetting> SettingsOf(IReadOnlyList<ModelSettings> models, long seed, int replicate)
    {
        var people = new People(models[0].Agents, seed, replicate);
        return [.. models.Select(model => new LaneSetting(model, people))];
    }

    private void PostAmongWideMemories(int first, int end)
    {
        for (var index = first; index < end; index++)
        {
            var post = Script.Posts[index];
            for (var lane = 0; lane < State.Width; lane++)
            {
                var firstTopicChance = Controls.FirstTopicChance(State.Shape.Topics, _platforms[lane]);
                var newTopic = post.TopicDraw < firstTopicChance ? 0 : post.OtherTopic;
                var topic = post.Depth == 0 ? newTopic : (int)State.ThreadTopic[0, lane];
                State.Wide!.PutOnTopic(post.Author, lane, topic);
            }

            Kernel.Post(index, index + 1);
            foreach (var replier in Script.Repliers.AsSpan(post.FirstReplier, post.Repliers))
            {
                State.Wide!.NoteReply(replier);
            }
        }
    }

    private void CopyLane(int lane, LaneEngine source, int sourceLane, Platform platform)
    {
        if (_lanes[lane]?.People != source.PeopleOf(sourceLane))
        {
            _draws = null;
        }

        _lanes[lane] = source._lanes[sourceLane];
        State.CopyLane(lane, source.State, sourceLane, Time);
        Configure(lane, platform);
    }

    private void Configure(int lane, Platform platform)
    {
        var (model, people) = _lanes[lane];
        var controls = Controls.Of(model, platform);
        State.Controls.Write(0, lane, controls);

        for (var person = 0; person < model.Agents; person++)
        {
            State.Weights.Write(person, lane, people.WeightsOf(person, model, platform));
        }

        for (var topic = 0; topic < model.Topics; topic++)
        {
            State.ElitePositions[topic, lane] = (float)platform.ElitePositionOn(topic);
        }

        State.SuspensionTerms[lane] = platform.SuspensionTerm?.ToPosts(model.Agents);
        State.Escaped[0, lane] = CountEscaped(lane, controls.EscapeLimit);
        _platforms[lane] = platform;
        _kernel = null;
    }

    /// <summary>The (person, topic) pairs in which some identity is beyond the limit.</summary>
    private int CountEscaped(int lane, float limit)
    {
        var shape = State.Shape;
        var escaped = 0;
        for (var person = 0; person < shape.Agents; person++)
        {
            for (var topic = 0; topic < shape.Topics; topic++)
            {
                var farthest = 0f;
                for (var identity = 0; identity < shape.Identities; identity++)
                {
                    var attitude = State.Attitudes[State.Row(person, topic, identity), lane];
                    farthest = Math.Max(farthest, Math.Abs(attitude));
                }

                escaped += farthest > limit ? 1 : 0;
            }
        }

        return escaped;
    }

    private bool NeedsMasks() =>
        State.HoldsWideMemories
        || _platforms.Any(Controls.SkipsOwnMemories)
        || _platforms.DistinctBy(platform => Controls.FirstTopicChance(State.Shape.Topics, platform)).Count() > 1;

    private Kernel NewKernel()
    {
        if (NeedsLeverSteps)
        {
            State.AllowLevers();
        }

        if (!State.TopicsDiffer && NeedsMasks())
        {
            State.LetTopicsDiffer();
        }

        var kernel = Kernel.For(State, Script, Draws);
        kernel.AnyElites = _platforms.Any(platform => platform.EliteStrength > 0);
        kernel.AnySoftWindowFromMemory = _lanes.Any(lane => lane.Model.SoftWindow == SoftWindow.Memory);
        return kernel;
    }
}
