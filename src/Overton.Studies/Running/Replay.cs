using Overton.Engine;
using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>One post of a replayed run. Posts and threads count from 1, and the rest from 0.</summary>
internal sealed record ReplayedPost(long Post, long Thread, long? Parent, int Author, int Topic)
{
    /// <summary>Null for a planted voice, and for a turn that was lost.</summary>
    public int? Identity { get; init; }

    /// <summary>Null for a turn that was lost.</summary>
    public double? Value { get; init; }

    /// <summary>"posted", "removed" or "suspended".</summary>
    public required string Status { get; init; }

    public bool IsPlanted { get; init; }

    public int Repliers { get; init; }

    /// <summary>How many of them were left a blank.</summary>
    public int HiddenFrom { get; init; }
}

/// <summary>One row of a study, computed again with everyone's attitudes over time.</summary>
internal sealed class Replay
{
    private const int DefaultSamples = 1000;
    private const long MostValues = 20_000_000;

    public Replay(ResultsFolder source, long run, ModelTime? every, CancellationToken cancellation)
    {
        source.Manifest.RequireThisEngine(source.Path);
        source.Manifest.Scenario.RequirePolicyCode();
        Source = source;
        Run = run;
        Place = Grid.Locate(run);
        Condition = Grid.ConditionOf(Place.Cell, Place.Arm);
        var shape = Shape.Of(Condition.Model);
        Trajectory = new Trajectory(SamplingFor(shape, every), shape.Agents);

        var batch = NewBatch();
        Recorder.Record(batch, new RunRecording(series: null, Trajectory), cancellation);
        Result = batch.Result(0);
        WasCompared = CompareWithStored();
    }

    public ResultsFolder Source { get; }

    public Grid Grid => Source.Design.Grid;

    /// <summary>Its number in runs.csv.</summary>
    public long Run { get; }

    public RunPlace Place { get; }

    public Condition Condition { get; }

    public Trajectory Trajectory { get; }

    public RunResult Result { get; }

    /// <summary>Whether the study had stored this run. If it had, the two are equal.</summary>
    public bool WasCompared { get; }

    /// <summary>Runs it once more, a post at a time.</summary>
    public IEnumerable<ReplayedPost> Posts(CancellationToken cancellation)
    {
        var batch = NewBatch();

        // Threads are walked depth first, so a post's parent is the latest post one level up.
        List<long> path = [];
        var thread = 0L;
        for (var post = 1L; post <= batch.Shape.Duration; post++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Taken first, since an intervention that starts after this post replaces the kernel.
            var kernel = batch.Engine.Kernel;
            batch.AdvanceTo(post);
            var made = batch.Engine.LastPost;
            var decision = kernel.LastDecision(0);
            thread += made.Depth == 0 ? 1 : 0;
            path.RemoveRange(made.Depth, path.Count - made.Depth);
            long? parent = made.Depth == 0 ? null : path[^1];
            yield return new ReplayedPost(post, thread, parent, made.Author, decision.Topic)
            {
                Identity = decision.IsSuspended || decision.IsPlanted ? null : decision.Identity,
                Value = decision.IsSuspended ? null : decision.Value,
                Status = StatusOf(decision),
                IsPlanted = decision.IsPlanted,
                Repliers = made.Repliers,
                HiddenFrom = decision.Blanks,
            };
            path.Add(post);
        }
    }

    private static string StatusOf(Decision decision) =>
        decision switch
        {
            { IsSuspended: true } => "suspended",
            { IsRemoved: true } => "removed",
            _ => "posted",
        };

    private static Sampling SamplingFor(Shape shape, ModelTime? every)
    {
        var mostSamples = Math.Max(3, MostValues / shape.Attitudes);
        var usualInterval = ((shape.Duration - 1) / Math.Min(DefaultSamples, mostSamples - 2)) + 1;
        var sampling = new Sampling(every ?? ModelTime.Posts(usualInterval), shape);
        if (sampling.Count > mostSamples)
        {
            var shortest = (shape.Duration / (mostSamples - 2)) + 1;
            throw InputException.OfKey(
                "--every",
                $"{every} is too short for this run; allowed: {shortest} posts or more"
            );
        }

        return sampling;
    }

    /// <summary>A measure that is newer than the stored run has no value there, and is passed over.</summary>
    private static bool Agree(RunResult stored, RunResult again) =>
        stored.Topics.SequenceEqual(again.Topics)
        && stored.Onset == again.Onset
        && MeasureTable.OfRun.All(measure =>
            stored.ValueOf(measure) is not { } value || value == again.ValueOf(measure)
        );

    private Batch NewBatch() =>
        new([Condition], Grid.Scenario.Seed, Place.Replicate, sharedThreads: Grid.Scenario.SharedThreads);

    private bool CompareWithStored()
    {
        var slot = Source.Design.SlotOf(Place);
        var stored = Source
            .Journals.SelectMany(Source.Read)
            .FirstOrDefault(record => record.SlotIn(Source.Design) == slot);
        if (stored is not null && !Agree(stored.Result, Result))
        {
            throw new InvalidDataException(
                $"run {Run} came out differently from the stored one; {Manifest.FileName} does not describe it"
            );
        }

        return stored is not null;
    }
}
