namespace Overton.Studies;

/// <summary>Runs scenarios into results folders.</summary>
public static class Study
{
    /// <summary>Runs what the folder still lacks, as <c>overton run --no-report</c> does; <c>overton report</c> adds the page.</summary>
    /// <param name="scenario">What to run.</param>
    /// <param name="folder">A new folder, or one that holds this study or a smaller version of it.</param>
    /// <param name="threads">By default, the CPUs allotted to this process. Results do not depend on it.</param>
    /// <param name="progress">Told a few times a second, from the working threads, one at a time.</param>
    /// <param name="cancellation">Stops promptly. Finished runs stay in the folder, and the same call resumes.</param>
    /// <exception cref="InputException">The folder holds a different study, or another process is running this one.</exception>
    public static Task<StudyResults> RunAsync(
        Scenario scenario, string folder, int? threads = null, IProgress<StudyProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        return Task.Factory.StartNew(Run, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        StudyResults Run()
        {
            try
            {
                var results = ResultsFolder.Claim(folder, scenario, cancellation);
                Compute(results, Shard.Whole, threads ?? CpuAllocation.Threads, progress, cancellation);
                using var store = Publish(results, null, cancellation);
                return new StudyResults(store);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // The workers stop on a token of their own; the caller expects theirs.
                throw new OperationCanceledException(cancellation);
            }
        }
    }

    /// <summary>Computes and journals what a shard still lacks, and gives the number of runs that took.</summary>
    internal static long Compute(ResultsFolder folder, Shard shard, int threads, IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        using var held = folder.LockShard(shard);
        using var journal = new JournalWriter(folder.JournalFolder, shard, folder.Manifest, folder.Design.Grid.MostTopics);
        var heartbeat = Path.Combine(folder.JournalFolder, shard.FileName + Heartbeat.Extension);
        var computed = new StudyRunner(folder.Design, folder.FindDone(), shard) { Beat = beat => beat.Write(heartbeat) }.Run(threads, journal.Append, progress, cancellation);
        File.Delete(heartbeat);
        journal.Sync();
        return computed;
    }

    /// <summary>Rebuilds the tables, and whatever else the caller derives, from the runs stored so far.</summary>
    internal static RunStore Publish(ResultsFolder folder, Action<RunStore>? alsoWrite, CancellationToken cancellation)
    {
        using var held = folder.LockOutputs(cancellation);
        var store = new RunStore(folder, cancellation);
        try
        {
            foreach (var kind in (string[])["*.csv.*", "*.parquet.*", "*.html.*"])
            {
                Disk.RemoveUnfinished(folder.Path, kind);
            }

            StudyTables.Write(store, cancellation);
            alsoWrite?.Invoke(store);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
