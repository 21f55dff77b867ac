using System.Runtime.CompilerServices;
using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// One kind of memory, for everyone: a ring of values a person, and for each topic a queue of the slots that are on it,
/// so that a loop over one topic's memories tests nothing. A queue creeps along its space and is moved back when it
/// runs out.
/// </summary>
internal sealed unsafe class Memories
{
    /// <summary>The value of a slot that holds nothing. The queues list it like any other.</summary>
    public const float BlankValue = float.NaN;

    /// <summary>Such a slot's topic in <see cref="LaneTopics"/>.</summary>
    public const int BlankTopic = -1;

    /// <summary>
    /// Room for a queue to creep in beyond twice its greatest length, so that short ones seldom move.
    /// </summary>
    private const int QueueSlack = 14;

    private readonly PinnedArray<ushort> _index;
    private readonly PinnedArray<ushort> _ringTwice;
    private readonly ushort* _indexStart;
    private readonly ushort* _ring;
    private readonly int _agents,
        _width;

    // A person's index, in 16-bit words:
    //
    //   | oldest slot | a Queue for each topic | each slot's topic | _queueSpace words for each topic |
    //   0             1                        _slotTopics         _queues                            _stride
    private readonly nint _size,
        _stride,
        _slotTopics,
        _queues,
        _queueSpace;

    /// <summary>Kept, since a rule that starts and lifts by itself may need it again and again.</summary>
    private LaneRows? _spareTopics;

    public Memories(Shape shape, int size, int width)
    {
        _agents = shape.Agents;
        _width = width;
        _size = size;
        _slotTopics = 1 + (2 * shape.Topics);
        _queues = _slotTopics + size;
        _queueSpace = (2 * size) + QueueSlack;
        _stride = _queues + (shape.Topics * _queueSpace);
        Values = new LaneRows(shape.Agents * size, width);
        _index = new PinnedArray<ushort>(shape.Agents * (int)_stride);
        _ringTwice = new PinnedArray<ushort>(2 * size);
        _indexStart = _index.Pointer;
        _ring = _ringTwice.Pointer;
        for (var i = 0; i < 2 * size; i++)
        {
            _ring[i] = (ushort)(i % size);
        }

        // Full from the outset, so that first memories can be added like any other.
        for (var person = 0; person < shape.Agents; person++)
        {
            var queue = QueueOf(IndexOf(person), 0);
            queue->End = (ushort)size;
            queue->Count = (ushort)size;
        }
    }

    public LaneRows Values { get; }

    /// <summary>Each slot's topic in each lane. It replaces the queues while lanes can disagree on topics.</summary>
    public LaneRows? LaneTopics { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots On(nint person, nint topic)
    {
        var index = IndexOf(person);
        var queue = QueueOf(index, topic);
        return new Slots(index + (_queues + (topic * _queueSpace) + queue->End), queue->Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slots All(nint person) => new(_ring + *IndexOf(person) + _size, _size);

    /// <summary>Each slot's topic, unless lanes disagree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort* Topics(nint person) => IndexOf(person) + _slotTopics;

    /// <summary>Gives the oldest slot to a new memory, whose value the caller stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Replace(nint person, nint topic)
    {
        var index = IndexOf(person);
        nint slot = *index;
        *index = _ring[slot + 1];

        var slotTopic = index + (_slotTopics + slot);
        QueueOf(index, *slotTopic)->Count--;
        *slotTopic = (ushort)topic;

        var queue = QueueOf(index, topic);
        var space = index + (_queues + (topic * _queueSpace));
        nint end = queue->End;
        if (end == _queueSpace)
        {
            end = queue->Count;
            for (nint i = 0; i < end; i++)
            {
                space[i] = space[_queueSpace - end + i];
            }
        }

        space[end] = (ushort)slot;
        queue->End = (ushort)(end + 1);
        queue->Count++;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FetchIndex(nint person) => Prefetch.Range(IndexOf(person), _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TopicOf(int person, int slot, int lane)
    {
        var row = (person * (int)_size) + slot;
        if (LaneTopics is not null)
        {
            return (int)LaneTopics[row, lane];
        }

        return float.IsNaN(Values[row, lane]) ? BlankTopic : Topics(person)[slot];
    }

    public int SlotFromOldest(int person, int age) => _ring[*IndexOf(person) + age];

    /// <summary>Only while lanes can disagree on topics.</summary>
    public void Overwrite(int person, int slot, int lane, int topic, float value)
    {
        var row = (person * (int)_size) + slot;
        Values[row, lane] = value;
        LaneTopics![row, lane] = topic;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LetTopicsDiffer()
    {
        var size = (int)_size;
        _spareTopics ??= new LaneRows(_agents * size, _width);
        for (var person = 0; person < _agents; person++)
        {
            for (var slot = 0; slot < size; slot++)
            {
                var values = Values[(person * size) + slot];
                var topics = _spareTopics[(person * size) + slot];
                for (var lane = 0; lane < _width; lane++)
                {
                    topics[lane] = float.IsNaN(values[lane]) ? BlankTopic : Topics(person)[slot];
                }
            }
        }

        LaneTopics = _spareTopics;
    }

    /// <summary>Whether each slot has one topic in all the lanes where it is not blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool LanesAgreeOnTopics()
    {
        for (var row = 0; row < _agents * _size; row++)
        {
            if (LaneTopics![row].ContainsAnyExcept(BlankTopic, FirstHeldTopic(row)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>For lanes that agree on topics.</summary>
    public void ReturnToQueues()
    {
        // A whole turn of the ring queues each slot again, under its topic, and ends where it began.
        for (var person = 0; person < _agents; person++)
        {
            for (var turn = 0; turn < _size; turn++)
            {
                int slot = *IndexOf(person);
                var topic = FirstHeldTopic((person * (int)_size) + slot);
                Replace(person, topic == BlankTopic ? Topics(person)[slot] : topic);
            }
        }

        LaneTopics = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasBlanks(int lane)
    {
        var values = Values.All;
        for (var at = lane; at < values.Length; at += _width)
        {
            if (float.IsNaN(values[at]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the queues fit a lane of another batch on the same threads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasTopicsOf(Memories source, int sourceLane)
    {
        for (var person = 0; person < _agents; person++)
        {
            var topics = Topics(person);
            for (var slot = 0; slot < _size; slot++)
            {
                var topic = source.TopicOf(person, slot, sourceLane);
                if (topic != topics[slot] && topic != BlankTopic)
                {
                    return false;
                }
            }
        }

        return true;
    }

    public void CopyIndexFrom(Memories other) => _index.CopyFrom(other._index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyLane(int lane, Memories source, int sourceLane)
    {
        Values.CopyLane(lane, source.Values, sourceLane);
        for (var person = 0; LaneTopics is not null && person < _agents; person++)
        {
            for (var slot = 0; slot < _size; slot++)
            {
                LaneTopics[(person * (int)_size) + slot, lane] = source.TopicOf(person, slot, sourceLane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Queue* QueueOf(ushort* index, nint topic) => (Queue*)(index + 1) + topic;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ushort* IndexOf(nint person) => _indexStart + (person * _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstHeldTopic(int row)
    {
        foreach (var topic in LaneTopics![row])
        {
            if (topic != BlankTopic)
            {
                return (int)topic;
            }
        }

        return BlankTopic;
    }

    private struct Queue
    {
        public ushort End;
        public ushort Count;
    }
}
