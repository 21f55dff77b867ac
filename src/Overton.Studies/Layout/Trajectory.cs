using Overton.Interventions;
using Overton.Model;

namespace Overton.Studies.Layout;

internal readonly record struct TrajectoryPoint(float Attitude, float Share);

/// <summary>
/// One run's attitudes and shares at equal intervals from the start, and at the end, for its first few people or all.
/// </summary>
internal sealed class Trajectory
{
    private const int FigureSamples = 200;
    private const int FigureLines = 80;

    public Trajectory(Shape shape, long interval, int people)
    {
        Shape = shape;
        Interval = Math.Max(1, interval);
        People = people;
        Samples = (int)shape.SamplesAt(interval);
        Values = new float[Samples * SampleLength];
    }

    public Shape Shape { get; }

    public long Interval { get; }

    public int People { get; }

    public int Samples { get; }

    /// <summary>
    /// For each sample: the window's width, then an attitude and a share for each person, topic and identity.
    /// </summary>
    public float[] Values { get; }

    /// <summary>One for each start, in their order. A policy's run that was stored without them has none.</summary>
    public IReadOnlyList<Period> Periods { get; set; } = [];

    private int SampleLength => 1 + (2 * People * Shape.Topics * Shape.Identities);

    /// <summary>As many people as a figure can show apart.</summary>
    public static int PeopleToDraw(Shape shape) => Math.Min(shape.Agents, Math.Max(2, FigureLines / shape.Identities));

    /// <summary>Everyone, if the scenario asks for trajectories; else just enough for a figure.</summary>
    public static Trajectory For(Scenario scenario, Shape shape) =>
        scenario.Trajectories is { } interval
            ? new(shape, interval.ToPosts(shape.Agents), shape.Agents)
            : new(shape, shape.Duration / FigureSamples, PeopleToDraw(shape));

    public long TimeOf(int sample) => Math.Min(sample * Interval, Shape.Duration);

    public float WindowWidth(int sample) => Values[sample * SampleLength];

    public TrajectoryPoint this[int sample, int person, int topic, int identity]
    {
        get
        {
            var row = (((person * Shape.Topics) + topic) * Shape.Identities) + identity;
            var at = (sample * SampleLength) + 1 + (2 * row);
            return new TrajectoryPoint(Values[at], Values[at + 1]);
        }
    }

    public void Record(int sample, Population population)
    {
        var at = sample * SampleLength;
        Values[at++] = (float)population.Platform.WindowWidth;
        for (var person = 0; person < People; person++)
        {
            for (var topic = 0; topic < Shape.Topics; topic++)
            {
                for (var identity = 0; identity < Shape.Identities; identity++)
                {
                    Values[at++] = (float)population.Attitude(person, topic, identity);
                    Values[at++] = (float)population.Share(person, topic, identity);
                }
            }
        }
    }
}
