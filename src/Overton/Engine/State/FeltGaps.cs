using System.Runtime.CompilerServices;

namespace Overton.Engine;

/// <summary>
/// How much farther people feel from their out-group than from their in-group, in one lane. It changes nothing.
/// </summary>
internal sealed unsafe class FeltGaps(LaneState state, int lane)
{
    private readonly int _size = state.Shape.OtherMemory;
    private readonly double[] _values = new double[state.Shape.OtherMemory];
    private readonly int[] _topics = new int[state.Shape.OtherMemory];
    private readonly double[] _attitudes = new double[state.Shape.Topics];
    private readonly double[] _distances = new double[state.Shape.OtherMemory];

    /// <summary>
    /// At each author's leading slot, how far their distances exceed the mean in all. Above 0 is out-group.
    /// </summary>
    private readonly double[] _excess = new double[state.Shape.OtherMemory];

    /// <summary>For each person and topic, d_out − d_in; NaN unless they have both groups there.</summary>
    public double[] Of(Population population)
    {
        var shape = state.Shape;
        var gaps = new double[shape.Agents * shape.Topics];
        for (var person = 0; person < shape.Agents; person++)
        {
            Recall(person);
            var appraised = -1;
            for (var topic = 0; topic < shape.Topics; topic++)
            {
                var identity = population.RecentIdentity(person, topic);
                if (identity != appraised)
                {
                    Appraise(person, identity);
                    appraised = identity;
                }

                gaps[(person * shape.Topics) + topic] = GapOn(person, topic) ?? double.NaN;
            }
        }

        return gaps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recall(int person)
    {
        var first = (person * _size * state.Width) + lane;
        var values = state.Others.Values.As<float>() + first;
        var laneTopics = state.Others.LaneTopics is { } rows ? rows.As<float>() + first : null;
        var sharedTopics = state.Others.Topics(person);
        for (var slot = 0; slot < _size; slot++)
        {
            var topic = laneTopics is null ? sharedTopics[slot] : (int)laneTopics[slot * state.Width];
            _values[slot] = values[slot * state.Width];
            _topics[slot] = double.IsNaN(_values[slot]) ? Memories.BlankTopic : topic;
        }
    }

    /// <summary>Step 1 of a post in docs/model.md.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Appraise(int person, int identity)
    {
        for (var topic = 0; topic < _attitudes.Length; topic++)
        {
            _attitudes[topic] = state.Attitudes[state.Row(person, topic, identity), lane];
        }

        var leaders = state.Authors.Leaders(person);
        var total = 0.0;
        var held = 0;
        var lastHeld = 0;
        var hasSeveralAuthors = false;
        var areAllAlike = true;
        for (var slot = 0; slot < _size; slot++)
        {
            if (_topics[slot] != Memories.BlankTopic)
            {
                _distances[slot] = Math.Abs(_attitudes[_topics[slot]] - _values[slot]);
                total += _distances[slot];
                hasSeveralAuthors |= held > 0 && leaders[slot] != leaders[lastHeld];
                areAllAlike &= held == 0 || _distances[slot] == _distances[lastHeld];
                lastHeld = slot;
                held++;
            }
        }

        // Then every author's mean is the overall mean, and rounding must not push them into the out-group.
        Array.Clear(_excess);
        if (!hasSeveralAuthors || areAllAlike)
        {
            return;
        }

        var mean = total / held;
        for (var slot = 0; slot < _size; slot++)
        {
            _excess[leaders[slot]] += _topics[slot] == Memories.BlankTopic ? 0 : _distances[slot] - mean;
        }
    }

    /// <summary>Weights of 0 and 1 stand in for branches, which could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? GapOn(int person, int topic)
    {
        var leaders = state.Authors.Leaders(person);
        var sum = 0.0;
        var outSum = 0.0;
        var count = 0;
        var outCount = 0;
        for (var slot = 0; slot < _size; slot++)
        {
            var isOn = _topics[slot] == topic ? 1 : 0;
            var isOut = isOn & (_excess[leaders[slot]] > 0 ? 1 : 0);
            sum += isOn * _distances[slot];
            outSum += isOut * _distances[slot];
            count += isOn;
            outCount += isOut;
        }

        var inCount = count - outCount;
        return outCount == 0 || inCount == 0 ? null : (outSum / outCount) - ((sum - outSum) / inCount);
    }
}
