using Overton.Interventions;
using Overton.Model;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Layout;

internal readonly record struct TrajectoryPoint(float Attitude, float Share);

/// <summary>
/// One run's attitudes and shares at equal intervals from the start, and at the end, for its first few people or all.
/// </summary>
internal sealed class Trajectory
{
    private const int FigureSamples = 200;
    private const int FigureLines = 80;

    public Trajectory(Sampling sampling, int people)
    {
        Sampling = sampling;
        People = people;
        Values = new float[Samples * SampleLength];
    }

    public Sampling Sampling { get; }

    public Shape Shape => Sampling.Shape;

    public int People { get; }

    public int Samples => (int)Sampling.Count;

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
        scenario.TrajectorySampling(shape) is { } sampling
            ? new(sampling, shape.Agents)
            : new(new Sampling(ModelTime.Posts(shape.Duration / FigureSamples), shape), PeopleToDraw(shape));

    public long TimeOf(int sample) => Sampling.TimeOf(sample);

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
