using System.Runtime.CompilerServices;
using Overton.Model;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// The lowest and highest attitude on each topic. They need a search only when their holder moves inwards, which is
/// about one post in N; the search rereads only the groups of people who have spoken since, in case a network's hub is
/// that holder.
/// </summary>
internal sealed unsafe class AttitudeRange<T>
    where T : unmanaged, ILanes<T>
{
    private const int GroupShift = 7;
    private const int GroupSize = 1 << GroupShift;

    private readonly Shape _shape;
    private readonly T* _attitudes;
    private readonly int _groups;

    // | Lowest, by topic | Highest, by topic | each group's lowest and highest, by topic and then group |
    private readonly PinnedArray<T> _ends;
    private readonly bool[] _changed;

    public AttitudeRange(LaneState state)
    {
        _shape = state.Shape;
        _attitudes = state.Attitudes.As<T>();
        _groups = ((_shape.Agents - 1) >> GroupShift) + 1;
        _ends = new PinnedArray<T>(2 * _shape.Topics * (1 + _groups));
        Lowest = _ends.Pointer;
        Highest = Lowest + _shape.Topics;
        _changed = new bool[_shape.Topics * _groups];
        Array.Fill(_changed, true);
        for (var topic = 0; topic < _shape.Topics; topic++)
        {
            Search(topic);
        }
    }

    public T* Lowest { get; }

    public T* Highest { get; }

    /// <summary>Takes note of a move that is already stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(nint person, nint topic, T from, T to)
    {
        _changed[(topic * _groups) + (person >> GroupShift)] = true;
        T low = Lowest[topic],
            high = Highest[topic];
        Lowest[topic] = T.Min(low, to);
        Highest[topic] = T.Max(high, to);
        if (T.Any((T.Same(from, low) & (to > from)) | (T.Same(from, high) & (to < from))))
        {
            Search((int)topic);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Search(int topic)
    {
        T lowest = T.All(float.MaxValue),
            highest = T.All(float.MinValue);
        for (var group = 0; group < _groups; group++)
        {
            var ends = Highest + _shape.Topics + (2 * ((topic * _groups) + group));
            if (_changed[(topic * _groups) + group])
            {
                _changed[(topic * _groups) + group] = false;
                T low = T.All(float.MaxValue),
                    high = T.All(float.MinValue);
                var person = group << GroupShift;
                var end = Math.Min(person + GroupSize, _shape.Agents);
                for (; person < end; person++)
                {
                    var attitudes = _attitudes + (((person * _shape.Topics) + topic) * _shape.Identities);
                    for (var identity = 0; identity < _shape.Identities; identity++)
                    {
                        low = T.Min(low, attitudes[identity]);
                        high = T.Max(high, attitudes[identity]);
                    }
                }

                ends[0] = low;
                ends[1] = high;
            }

            lowest = T.Min(lowest, ends[0]);
            highest = T.Max(highest, ends[1]);
        }

        Lowest[topic] = lowest;
        Highest[topic] = highest;
    }
}
