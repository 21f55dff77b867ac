using Overton.Engine;
using Overton.Interventions;
using Overton.Model;

namespace Overton;

/// <summary>
/// One run that can be stepped, read and forked. With the same settings, seed and replicate it gives the same numbers
/// as that run in a study. It is not safe to use from several threads at once.
/// </summary>
public sealed class Simulation
{
    private readonly Batch _batch;

    /// <summary>Draws the first population.</summary>
    /// <param name="model">The population and its platform.</param>
    /// <param name="seed">With the replicate, this fixes every random draw.</param>
    /// <param name="replicate">From 1.</param>
    /// <param name="policy">Sets the platform as the run goes; a run with a policy takes no interventions.</param>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public Simulation(ModelSettings model, long seed = 1, int replicate = 1, Policy? policy = null)
        : this(Start(model, seed, replicate, sharedThreads: 1, policy)) { }

    private Simulation(Batch batch) => _batch = batch;

    /// <summary>The number of posts so far.</summary>
    public long Time => _batch.Time;

    /// <summary>Whether the run has lasted its <see cref="ModelSettings.Duration"/>.</summary>
    public bool Finished => Time == _batch.Shape.Duration;

    /// <summary>Draws the first population of a run in a study with <c>shared_threads</c>.</summary>
    /// <param name="model">The population and its platform.</param>
    /// <param name="seed">With the replicate, this fixes every random draw.</param>
    /// <param name="replicate">From 1.</param>
    /// <param name="sharedThreads">The replicates in a block: 1, 2, 4, 8 or 16.</param>
    /// <param name="policy">Sets the platform as the run goes; a run with a policy takes no interventions.</param>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public static Simulation InBlock(
        ModelSettings model,
        long seed,
        int replicate,
        int sharedThreads,
        Policy? policy = null
    ) => new(Start(model, seed, replicate, sharedThreads, policy));

    /// <summary>Goes on for this long, or to the end of the run if that is sooner.</summary>
    public void Step(ModelTime length) => _batch.AdvanceTo(Time + length.ToPosts(_batch.Shape.Agents));

    /// <summary>Goes on to the end of the run, and says how it ended.</summary>
    public RunResult Finish(CancellationToken cancellation = default)
    {
        _batch.AdvanceTo(_batch.Shape.Duration, advanced: _ => { }, cancellation);
        return _batch.Result(0);
    }

    /// <summary>Copies everyone's attitudes as they are now.</summary>
    public Population Observe() => _batch.Snapshot(0);

    /// <summary>An independent copy, which will meet the same threads and random draws as this run.</summary>
    public Simulation Fork() => new(_batch.Fork());

    /// <summary>Schedules an intervention. One that has no way to start of its own starts now.</summary>
    /// <exception cref="ArgumentException">A value is out of range, or the start is already past.</exception>
    public void Intervene(Intervention intervention)
    {
        ArgumentNullException.ThrowIfNull(intervention);
        var course = _batch.CourseOf(0);
        if (intervention is { At: null, AfterOnset: null, Watch: null })
        {
            intervention = intervention with { At = ModelTime.Posts(Time) };
        }

        if (course.StartOf(intervention) is { } start && start < Time)
        {
            throw new ArgumentException(
                $"This would start at post {start}, but the run is at post {Time}.",
                nameof(intervention)
            );
        }

        _batch.Reschedule(0, [.. course.Condition.Interventions, intervention]);
    }

    private static Batch Start(ModelSettings model, long seed, int replicate, int sharedThreads, Policy? policy)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfNegative(seed);
        ArgumentOutOfRangeException.ThrowIfLessThan(replicate, 1);
        if (!BlockSizes.All.Contains(sharedThreads))
        {
            throw new ArgumentOutOfRangeException(
                nameof(sharedThreads),
                sharedThreads,
                $"Allowed: {BlockSizes.Allowed}."
            );
        }

        var condition = new Condition(model, [], policy);
        condition.Validate();
        return new Batch([condition], seed, replicate, sharedThreads: sharedThreads);
    }
}
