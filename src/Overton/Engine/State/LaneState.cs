using System.Runtime.CompilerServices;
using Overton.Measures;
using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// All that changes in a batch of runs. Each person's memories lie together, since a post reads all of one person's and
/// none of anyone else's. Sixteen lanes at the default sizes take about 600 KB, which fits a core's second-level cache.
/// </summary>
internal sealed unsafe class LaneState
{
    public const int HiddenRow = 0;

    public LaneState(Shape shape, int width)
    {
        Shape = shape;
        Width = width;

        // The kernel reads identities in pairs, so an odd number reads one row too far. Under masks it always
        // reads a second topic, and discards it where there is none.
        Attitudes = new LaneRows(shape.Attitudes + shape.Identities + 1, width);
        LatestPosts = new LaneRows(shape.Agents * shape.Topics, width);
        Costs = new LaneCounters(1, width);
        Turns = new LaneRows(shape.Agents * TurnCount.RowsPerPerson, width);
        SuspensionTerms = new long?[width];
        Uses = new LaneRows(shape.Attitudes, width);
        Controls = new LaneRows(sizeof(Controls<float>) / sizeof(float), width);
        Weights = new LaneRows(shape.Agents * sizeof(Weights<float>) / sizeof(float), width);
        ElitePositions = new LaneRows(shape.Topics, width);
        Escaped = new LaneRows(1, width);
        Posts = new LaneCounters(2 * shape.Topics, width);
        ThreadTopic = new LaneRows(1, width);
        Others = new Memories(shape, shape.OtherMemory, width);
        Own = new Memories(shape, shape.SelfMemory, width);
        Authors = new RememberedAuthors(shape);
        Wide = shape.FirstMemories == FirstMemories.AllTopics ? new WideMemories(this) : null;
    }

    public Shape Shape { get; }

    public int Width { get; }

    /// <summary>A row for each person, topic and identity, in that order.</summary>
    public LaneRows Attitudes { get; }

    /// <summary>Posts so far, laid out like the attitudes. The bits are 32-bit integers.</summary>
    public LaneRows Uses { get; }

    public LaneRows Controls { get; }

    public LaneRows Weights { get; }

    /// <summary>A row for each topic.</summary>
    public LaneRows ElitePositions { get; }

    /// <summary>The number of (person, topic) pairs in which some identity has escaped the window.</summary>
    public LaneRows Escaped { get; }

    /// <summary>Two rows a topic: the posts made, and those outside the window.</summary>
    public LaneCounters Posts { get; }

    /// <summary>The repliers who were left a blank.</summary>
    public LaneCounters Costs { get; }

    public LaneRows Turns { get; }

    /// <summary>
    /// A row for each person and topic. It is kept from the start, since hiding may begin at any time.
    /// </summary>
    public LaneRows LatestPosts { get; }

    /// <summary>Null until some lane pulls a lever. It stays while any blank or suspension does.</summary>
    public Suspensions? Suspensions { get; private set; }

    /// <summary>For each lane, the posts that a new suspension lasts; null for ever.</summary>
    public long?[] SuspensionTerms { get; }

    public LaneRows ThreadTopic { get; }

    public Memories Others { get; }

    public Memories Own { get; }

    public RememberedAuthors Authors { get; }

    /// <summary>Null where first memories are like any other.</summary>
    public WideMemories? Wide { get; }

    public bool HoldsWideMemories => Wide is { MayBeHeld: true };

    public bool TopicsDiffer => Others.LaneTopics is not null;

    public bool IsUnderLevers => Suspensions is not null;

    public int Row(int person, int topic, int identity) =>
        (((person * Shape.Topics) + topic) * Shape.Identities) + identity;

    /// <summary>The posts that a person has made through any identity, on any topic.</summary>
    public long UsesOf(int person, int lane)
    {
        long uses = 0;
        for (var row = Row(person, 0, 0); row < Row(person + 1, 0, 0); row++)
        {
            uses += BitConverter.SingleToUInt32Bits(Uses[row, lane]);
        }

        return uses;
    }

    public PostCount PostsOn(int topic, int lane) => new(Posts[2 * topic, lane], Posts[(2 * topic) + 1, lane]);

    /// <summary>A person's memories of others or of their own posts, oldest first, without the blanks.</summary>
    public Recollection[] Recall(int lane, int person, bool own)
    {
        var memories = own ? Own : Others;
        var size = own ? Shape.SelfMemory : Shape.OtherMemory;
        var slots = new Span<ushort>(memories.All(person).End - size, size);
        var recalled = new Recollection[size];
        for (var index = 0; index < size; index++)
        {
            var slot = slots[index];
            var author = own ? person : Authors.Authors(person)[slot];
            var value = memories.Values[(person * size) + slot, lane];
            recalled[index] = new Recollection(slot, author, memories.TopicOf(person, slot, lane), value);
        }

        return Array.FindAll(recalled, memory => memory.Topic != Memories.BlankTopic);
    }

    /// <summary>
    /// For each person and topic, the posts remembered of others, and those of them outside a window.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe PostCount[] CountSeen(int lane, double windowWidth)
    {
        var topics = Shape.Topics;
        var size = Shape.OtherMemory;
        var width = Width;
        var edge = (float)(windowWidth / 2);
        var seen = new PostCount[Shape.Agents * topics];

        // Both counts share a word, so that a slot costs one addition and no branch on its value.
        Span<long> counts = stackalloc long[topics];
        for (var person = 0; person < Shape.Agents; person++)
        {
            counts.Clear();
            var first = (person * size * width) + lane;
            var values = Others.Values.As<float>() + first;
            var laneTopics = Others.LaneTopics is { } rows ? rows.As<float>() + first : null;
            var sharedTopics = Others.Topics(person);
            for (var slot = 0; slot < size; slot++)
            {
                var value = values[slot * width];
                var topic = laneTopics is null ? sharedTopics[slot] : (int)laneTopics[slot * width];
                if (topic != Memories.BlankTopic && (laneTopics is not null || !float.IsNaN(value)))
                {
                    counts[topic] += ((long)(Math.Abs(value) > edge ? 1 : 0) << 32) + 1;
                }
            }

            for (var topic = 0; topic < topics; topic++)
            {
                seen[(person * topics) + topic] = new PostCount((int)counts[topic], (int)(counts[topic] >> 32));
            }
        }

        return seen;
    }

    /// <summary>The share of everyone's memories of others that are blanks.</summary>
    public double ShareOfBlanks(int lane)
    {
        if (Suspensions is null)
        {
            return 0;
        }

        var slots = (long)Shape.Agents * Shape.OtherMemory;
        var filled = Enumerable.Range(0, Shape.Agents).Sum(person => (long)Recall(lane, person, own: false).Length);
        return (double)(slots - filled) / slots;
    }

    public void AllowLevers() => Suspensions ??= new Suspensions(Shape.Agents, Width);

    public void LetTopicsDiffer()
    {
        Others.LetTopicsDiffer();
        Own.LetTopicsDiffer();
    }

    /// <summary>Whether a lane has anyone who would lose a turn after this post.</summary>
    public bool HasSuspended(int lane, long post) => Suspensions?.ShareAt(post, lane) > 0;

    public bool HasTraceOfLevers(int lane, long post) =>
        IsUnderLevers && (Others.HasBlanks(lane) || HasSuspended(lane, post));

    /// <summary>For when no lane pulls a lever. It says whether anything changed.</summary>
    public bool TryLeaveLevers(long post)
    {
        if (Suspensions is null || Enumerable.Range(0, Width).Any(lane => HasTraceOfLevers(lane, post)))
        {
            return false;
        }

        Suspensions = null;
        return true;
    }

    /// <summary>For when no lane's platform needs the masks. It says whether anything changed.</summary>
    public bool TryLeaveMasks(long post)
    {
        var mayLeave =
            TopicsDiffer
            && ThreadTopic.LanesAgree()
            && !Enumerable.Range(0, Width).Any(lane => HasSuspended(lane, post));
        if (!mayLeave || !Own.LanesAgreeOnTopics() || !Others.LanesAgreeOnTopics())
        {
            return false;
        }

        Others.ReturnToQueues();
        Own.ReturnToQueues();
        return true;
    }

    /// <summary>Takes over what all lanes have in common, so that lanes can then be copied in.</summary>
    public void CopyThreadsFrom(LaneState other)
    {
        Others.CopyIndexFrom(other.Others);
        Own.CopyIndexFrom(other.Own);
        Authors.CopyFrom(other.Authors);
        Wide?.CopyThreadsFrom(other.Wide!);
        ThreadTopic[0].Fill(other.ThreadTopic[0, 0]);
    }

    /// <summary>
    /// Takes over what posts have changed in a lane that has met the same threads. Controls and weights follow from the
    /// settings.
    /// </summary>
    public void CopyLane(int lane, LaneState source, int sourceLane, long post)
    {
        if (source.HasTraceOfLevers(sourceLane, post))
        {
            AllowLevers();
        }

        if (
            !TopicsDiffer
            && (source.HoldsWideMemories || source.HasSuspended(sourceLane, post) || !HasTopicsOf(source, sourceLane))
        )
        {
            LetTopicsDiffer();
        }

        Suspensions?.CopyLane(lane, source.Suspensions, sourceLane);
        LatestPosts.CopyLane(lane, source.LatestPosts, sourceLane);
        Costs.CopyLane(lane, source.Costs, sourceLane);
        Turns.CopyLane(lane, source.Turns, sourceLane);
        Attitudes.CopyLane(lane, source.Attitudes, sourceLane);
        Uses.CopyLane(lane, source.Uses, sourceLane);
        Posts.CopyLane(lane, source.Posts, sourceLane);
        ThreadTopic.CopyLane(lane, source.ThreadTopic, sourceLane);
        Others.CopyLane(lane, source.Others, sourceLane);
        Own.CopyLane(lane, source.Own, sourceLane);
        Wide?.CopyLane(lane, source.Wide!, sourceLane);
    }

    private bool HasTopicsOf(LaneState source, int lane) =>
        source == this
        || (
            ThreadTopic[0, 0] == source.ThreadTopic[0, lane]
            && Own.HasTopicsOf(source.Own, lane)
            && Others.HasTopicsOf(source.Others, lane)
        );
}
