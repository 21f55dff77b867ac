using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// Several models of one shape that advance together on the same draws, each under the platform it is given.
/// </summary>
internal sealed class LaneEngine
{
    /// <summary>A multiple of a block, and far too few to fill a 32-bit count.</summary>
    private const int PostsBetweenCarries = 64 * ThreadScript.BlockPosts;

    private readonly ModelSettings[] _models;
    private readonly Platform[] _platforms;
    private readonly int _used;
    private Kernel? _kernel;

    public LaneEngine(IReadOnlyList<ModelSettings> models, long seed, int replicate, int width)
    {
        var shape = Shape.Of(models[0]);
        if (models.Count > width || models.Any(model => Shape.Of(model) != shape))
        {
            throw new ArgumentException("A batch takes at most one model a lane, all of one shape.", nameof(models));
        }

        // Spare lanes repeat the first, so that they never cause work of their own.
        _used = models.Count;
        _models = [.. models, .. Enumerable.Repeat(models[0], width - _used)];
        _platforms = new Platform[width];
        State = new LaneState(shape, width);
        var network = shape.Network.Build(shape.Agents, new RandomStream(seed, replicate, Purpose.Network));
        Script = new ThreadScript(shape, network, seed, replicate);
        Draws = new PostDraws(seed, replicate, shape.Topics);
        People = new People(shape.Agents, seed, replicate);
        StartingState.Draw(State, _models, People, network, seed, replicate);
        for (var lane = 0; lane < width; lane++)
        {
            Configure(lane, Platform.Untouched(_models[lane]));
        }
    }

    public LaneState State { get; }

    public ThreadScript Script { get; }

    public PostDraws Draws { get; }

    public People People { get; }

    public long Time { get; private set; }

    /// <summary>The repliers to all posts so far, whether or not they were shown the post.</summary>
    public long Replies { get; private set; }

    public ScriptedPost LastPost => Script.Posts[(Time - 1) % ThreadScript.BlockPosts];

    /// <summary>The kernel for the platforms now in force.</summary>
    public Kernel Kernel => _kernel ??= NewKernel();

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
            var (block, first) = Math.DivRem(Time, ThreadScript.BlockPosts);
            var count = Math.Min(end - Time, ThreadScript.BlockPosts - first);
            if (Script.Block < block)
            {
                Script.WriteNextBlock();
            }

            Draws.Load(block, Kernel.AnyElites);
            Kernel.Post((int)first, (int)(first + count));
            Replies += Script.RepliesTo((int)first, (int)(first + count));
            Time += count;
            if (Time % PostsBetweenCarries == 0)
            {
                State.Posts.Carry();
                State.Costs.Carry();
            }
        }
    }

    public void CopyFrom(LaneEngine other)
    {
        State.CopyFrom(other.State);
        Script.CopyFrom(other.Script);
        Time = other.Time;
        Replies = other.Replies;
        for (var lane = 0; lane < State.Width; lane++)
        {
            Configure(lane, other._platforms[lane]);
        }
    }

    private void Configure(int lane, Platform platform)
    {
        var model = _models[lane];
        var controls = Controls.Of(model, platform);
        State.Controls.Write(0, lane, controls);

        for (var person = 0; person < model.Agents; person++)
        {
            State.Weights.Write(person, lane, People.WeightsOf(person, model, platform));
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

    private bool LanesDisagreeOnTopics() =>
        _models.Zip(_platforms, Controls.Of).DistinctBy(controls => controls.FirstTopicChance).Count() > 1;

    private Kernel NewKernel()
    {
        if (_platforms.Any(platform => platform.PullsLevers))
        {
            State.AllowLevers();
        }

        if (!State.TopicsDiffer && LanesDisagreeOnTopics())
        {
            State.LetTopicsDiffer();
        }

        var kernel = Kernel.For(State, Script, Draws);
        kernel.AnyElites = _platforms.Any(platform => platform.EliteStrength > 0);
        kernel.AnySoftWindowFromMemory = _models.Any(model => model.SoftWindow == SoftWindow.Memory);
        return kernel;
    }
}
