using Overton.Engine;

namespace Overton.Studies;

/// <summary>One run's attitudes and shares at equal intervals from the start, and at the end, for its first few people or all.</summary>
internal sealed class Trajectory
{
    private const int FigureSamples = 200;
    private const int FigureLines = 80;

    public Trajectory(Shape shape, long interval, int people)
    {
        (Shape, Interval, People) = (shape, Math.Max(1, interval), people);
        Samples = (int)SamplesIn(shape.Duration, interval);
        Values = new float[Samples * SampleLength];
    }

    public Shape Shape { get; }

    public long Interval { get; }

    public int People { get; }

    public int Samples { get; }

    /// <summary>For each sample: the window's width, then an attitude and a share for each person, topic and identity.</summary>
    public float[] Values { get; }

    private int SampleLength => 1 + (2 * People * Shape.Topics * Shape.Identities);

    public static long SamplesIn(long duration, long interval) => ((duration - 1) / Math.Max(1, interval)) + 2;

    /// <summary>As many people as a figure can show apart.</summary>
    public static int PeopleToDraw(Shape shape) => Math.Min(shape.Agents, Math.Max(2, FigureLines / shape.Identities));

    /// <summary>Everyone, if the scenario asks for trajectories; else just enough for a figure.</summary>
    public static Trajectory For(Scenario scenario, Shape shape) => scenario.Trajectories is { } interval
        ? new(shape, interval.ToPosts(shape.Agents), shape.Agents)
        : new(shape, shape.Duration / FigureSamples, PeopleToDraw(shape));

    /// <summary>Runs a batch to its end, and fills the trajectories of the lanes that have one.</summary>
    public static void Run(Batch batch, IReadOnlyList<Trajectory?> lanes, Action<long> advanced, CancellationToken cancellation)
    {
        var schedule = lanes.FirstOrDefault(lane => lane is not null);
        for (var sample = 0; sample < (schedule?.Samples ?? 1); sample++)
        {
            batch.AdvanceTo(schedule?.TimeOf(sample) ?? batch.Shape.Duration, advanced, cancellation);
            for (var lane = 0; lane < lanes.Count; lane++)
            {
                lanes[lane]?.Record(sample, batch.Observe(lane));
            }
        }
    }

    public long TimeOf(int sample) => Math.Min(sample * Interval, Shape.Duration);

    public float WindowWidth(int sample) => Values[sample * SampleLength];

    public (float Attitude, float Share) this[int sample, int person, int topic, int identity]
    {
        get
        {
            var at = (sample * SampleLength) + 1 + (2 * ((((person * Shape.Topics) + topic) * Shape.Identities) + identity));
            return (Values[at], Values[at + 1]);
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
