namespace Overton.Studies;

/// <summary>Runs scenarios into results folders.</summary>
public static class Study
{
    /// <summary>Computes and journals what a shard still lacks, and gives the number of runs that took.</summary>
    internal static long Compute(ResultsFolder folder, Shard shard, int threads, IProgress<StudyProgress>? progress, CancellationToken cancellation)
    {
        using var held = folder.LockShard(shard);
        using var journal = new JournalWriter(folder.JournalFolder, shard, folder.Manifest, folder.Design.Grid.MostTopics);
        var computed = new StudyRunner(folder.Design, folder.FindDone(), shard).Run(threads, journal.Append, progress, cancellation);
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
