using Overton.Measures;

namespace Overton.Interventions;

/// <summary>Starts and lifts one intervention on the measure that it watches, and remembers when it did.</summary>
/// <param name="index">The intervention's place in its condition.</param>
/// <param name="first">The population when the watching begins. The first reading is at the next mark.</param>
internal sealed class Watcher(int index, Population first)
{
    private List<Period> _periods = [];
    private long _lastReading = first.Time;
    private PostCount[] _postsBefore = first.Posts;

    public IReadOnlyList<Period> Periods => _periods;

    public Period? Latest => _periods.Count == 0 ? null : _periods[^1];

    /// <summary>Takes a mark's reading, once.</summary>
    public void Read(Condition condition, Population population)
    {
        var time = population.Time;
        if (time == _lastReading)
        {
            return;
        }

        var intervention = condition.Interventions[index];
        var value = Highest(MeasureTable.Topic(intervention.Watch!), population);
        _lastReading = time;
        _postsBefore = population.Posts;

        // An undefined value is neither above nor below anything.
        if (Latest is { } current && current.End > time)
        {
            if (value < intervention.LiftBelow)
            {
                _periods[^1] = current with { End = time };
            }
        }
        else if (value > intervention.StartAbove && Period.From(time, condition, index) is { } started)
        {
            _periods.Add(started);
        }
    }

    public Watcher Copy()
    {
        var copy = (Watcher)MemberwiseClone();
        copy._periods = [.. _periods];
        return copy;
    }

    private double? Highest(TopicMeasure measure, Population population)
    {
        double? highest = null;
        for (var topic = 0; topic < population.Model.Topics; topic++)
        {
            var posts = population.Posts[topic].Since(_postsBefore[topic]);
            var value = measure.Compute(new TopicState(population, topic) { Posts = posts }) ?? measure.WhenEmpty;
            if (value > (highest ?? double.NegativeInfinity))
            {
                highest = value;
            }
        }

        return highest;
    }
}
