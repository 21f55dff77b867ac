using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies;

/// <summary>Runs scenarios into results folders.</summary>
public static class Study
{
    /// <summary>
    /// Runs what the folder still lacks, as <c>overton run --no-report</c> does; <c>overton report</c> adds the page.
    /// </summary>
    /// <param name="scenario">What to run.</param>
    /// <param name="folder">A new folder, or one that holds this study or a smaller version of it.</param>
    /// <param name="threads">By default, the CPUs allotted to this process. Results do not depend on it.</param>
    /// <param name="progress">Told a few times a second, from the working threads, one at a time.</param>
    /// <param name="cancellation">Stops promptly. Finished runs stay in the folder, and the same call resumes.</param>
    /// <exception cref="InputException">
    /// The folder holds a different study, or another process is running this one.
    /// </exception>
    public static Task<StudyResults> RunAsync(
        Scenario scenario,
        string folder,
        int? threads = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Start(new LibraryCall(scenario, folder, threads, cancellation), scenario, folder, progress, Remeasuring.None);

    /// <summary>
    /// As <see cref="RunAsync"/>, and also computes again the runs that an earlier release stored without the newer
    /// measures, as <c>--remeasure</c> does.
    /// </summary>
    public static Task<StudyResults> RemeasureAsync(
        Scenario scenario,
        string folder,
        int? threads = null,
        IProgress<StudyProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Start(new LibraryCall(scenario, folder, threads, cancellation), scenario, folder, progress, Remeasuring.All);

    /// <summary>Takes the right to run a shard of the study in the folder; a refusal changes nothing.</summary>
    internal static FolderClaim Claim(string folder, Scenario scenario, Shard shard, CancellationToken cancellation)
    {
        Format1Audit.RequireTrueRecord(folder, scenario, cancellation);
        return FolderClaim.Take(folder, scenario, shard, cancellation);
    }

    /// <summary>Starts, continues or grows a study in the folder, for other processes to run.</summary>
    internal static ResultsFolder Record(string folder, Scenario scenario, CancellationToken cancellation)
    {
        Format1Audit.RequireTrueRecord(folder, scenario, cancellation);
        using var claim = FolderClaim.Take(folder, scenario, shard: null, cancellation);
        return claim.Folder;
    }

    /// <summary>Computes and journals what a shard still lacks, and gives the number of runs that took.</summary>
    internal static long Compute(
        FolderClaim claim,
        int threads,
        IProgress<StudyProgress>? progress,
        CancellationToken cancellation,
        Remeasuring? remeasuring = null
    )
    {
        var folder = claim.Folder;
        using var journal = new JournalWriter(folder, claim.Shard);
        var heartbeat = folder.JournalPathOf(claim.Shard.FileName + Heartbeat.Extension);
        var runner = new StudyRunner(folder.Design, folder.FindDone(remeasuring), claim.Shard)
        {
            Beat = beat => beat.Write(heartbeat),
        };
        var computed = runner.Run(threads, journal.Append, progress, cancellation);
        File.Delete(heartbeat);
        return computed;
    }

    /// <summary>
    /// Rebuilds the tables, and whatever else the caller derives, from the runs stored so far: all or nothing.
    /// </summary>
    internal static RunStore Publish(
        ResultsFolder folder,
        Action<RunStore, OutputFolder>? alsoWrite,
        CancellationToken cancellation
    )
    {
        using var outputs = OutputFiles.Open(folder.Path, cancellation);
        var store = new RunStore(folder, cancellation);
        try
        {
            EarlierTables.RequireNoLoss(store);
            StudyTables.Write(store, outputs, cancellation);
            alsoWrite?.Invoke(store, outputs);
            outputs.Commit();
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    private static Task<StudyResults> Start(
        LibraryCall call,
        Scenario scenario,
        string folder,
        IProgress<StudyProgress>? progress,
        Remeasuring remeasuring
    ) =>
        call.Start(() =>
        {
            using var store = call.Complete(folder, scenario, progress, remeasuring);
            return new StudyResults(store, call.Warnings);
        });
}
