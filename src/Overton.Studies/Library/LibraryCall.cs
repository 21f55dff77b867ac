using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies;

/// <summary>A program's request to run something: its checked arguments, its thread and its warnings.</summary>
internal sealed class LibraryCall
{
    private readonly Scenario _scenario;
    private readonly int _threads;
    private readonly CancellationToken _cancellation;
    private bool _lacksLocks;

    public LibraryCall(Scenario scenario, string folder, int? threads, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        _scenario = scenario;
        _threads = threads ?? CpuAllocation.Threads;
        _cancellation = cancellation;
    }

    public IReadOnlyList<string> Warnings =>
        _lacksLocks
            ? [.. ScenarioWarnings.Of(_scenario), FileLock.MissingWarning]
            : [.. ScenarioWarnings.Of(_scenario)];

    public Task<T> Start<T>(Func<T> work)
    {
        return Task.Factory.StartNew(Run, _cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        T Run()
        {
            try
            {
                return work();
            }
            catch (OperationCanceledException) when (_cancellation.IsCancellationRequested)
            {
                // The workers stop on a token of their own; the caller expects theirs.
                throw new OperationCanceledException(_cancellation);
            }
        }
    }

    public RunStore Complete(string folder, Scenario study, IProgress<StudyProgress>? progress, Remeasuring remeasuring)
    {
        using var claim = Study.Claim(folder, study, Shard.Whole, _cancellation);
        _lacksLocks |= !claim.KeepsOthersOut;
        Study.Compute(claim, _threads, progress, _cancellation, remeasuring);
        return Study.Publish(claim.Folder, alsoWrite: null, _cancellation);
    }
}
