using System.Collections;

namespace Overton.Studies;

/// <summary>A study's folder: its manifest, and the journals that everything else in it is rebuilt from.</summary>
internal sealed class ResultsFolder(string path, Manifest manifest)
{
    private const string JournalFolderName = "journal";

    public string Path => path;

    public Manifest Manifest => manifest;

    public Design Design => field ??= new Design(manifest.Scenario);

    public string JournalFolder => PathOf(JournalFolderName);

    public IEnumerable<string> Journals =>
        Directory.Exists(JournalFolder) ? Directory.EnumerateFiles(JournalFolder, "*" + Journal.Extension).Order(StringComparer.Ordinal) : [];

    public static ResultsFolder Open(string path) => new(path, Manifest.Read(path));

    /// <summary>Says what <see cref="Claim"/> would make of the folder, and changes nothing.</summary>
    public static ResultsFolder Preview(string path, Scenario scenario)
    {
        scenario.RequirePolicyCode();
        if (File.Exists(System.IO.Path.Combine(path, Manifest.FileName)))
        {
            var stored = Manifest.Read(path);
            stored.RequireThisEngine(path);
            if (ScenarioChanges.Forbidden(stored.Scenario, scenario).ToList() is [_, ..] changes)
            {
                throw new InputException([.. changes.Select(change => $"{path}: {change}"), $"{path} holds a different study, and was left as it is; use another folder"]);
            }

            return new ResultsFolder(path, stored with { Scenario = scenario });
        }

        if (File.Exists(path) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException($"{path}: results need a folder, and this is {(File.Exists(path) ? "a file" : "an empty name")}");
        }

        string[] outputs = ["runs.csv", "runs.parquet", "cells.csv", "effects.csv", "summary.csv", "trajectories.parquet", "report.html", "figures"];
        return outputs.FirstOrDefault(name => System.IO.Path.Exists(System.IO.Path.Combine(path, name))) is { } foreign
            ? throw new InputException($"{path}: it has {foreign} but no {Manifest.FileName}, and nothing is overwritten; use another folder")
            : new ResultsFolder(path, Manifest.For(scenario));
    }

    /// <summary>Starts a study in the folder, or continues or grows the one that is there.</summary>
    public static ResultsFolder Claim(string path, Scenario scenario, CancellationToken cancellation)
    {
        var folder = Preview(path, scenario);
        Directory.CreateDirectory(folder.JournalFolder);

        // Shards start together, so look again under the lock.
        using var held = Disk.TryLock(System.IO.Path.Combine(folder.JournalFolder, "manifest.lock"), TimeSpan.MaxValue, cancellation);
        folder = Preview(path, scenario);
        scenario.NetworkFiles.ToList().ForEach(network => network.CopyInto(path));
        var (file, json) = (folder.PathOf(Manifest.FileName), folder.Manifest.ToJson());
        if (!File.Exists(file) || File.ReadAllText(file) != json)
        {
            // Throws if journals without a manifest belong to some other study.
            folder.Journals.ToList().ForEach(journal => _ = folder.Read(journal).FirstOrDefault());
            Disk.RemoveUnfinished(path, Manifest.FileName + "*");
            Disk.Replace(file, json);
        }

        return folder;
    }

    public string PathOf(string name) => System.IO.Path.Combine(path, name);

    /// <summary>Tries for a moment, since <see cref="LiveWriters"/> takes each lock briefly to test it.</summary>
    public IDisposable LockShard(Shard shard) =>
        Disk.TryLock(System.IO.Path.Combine(JournalFolder, shard.FileName + ".lock"), TimeSpan.FromSeconds(1), CancellationToken.None)
        ?? throw new InputException($"{path}: another process is already running {(shard.Count == 1 ? "this study" : $"shard {shard.Index}/{shard.Count}")} here; wait for it, or stop it");

    public IEnumerable<Heartbeat> LiveWriters() =>
        from heartbeat in Directory.Exists(JournalFolder) ? Directory.GetFiles(JournalFolder, "*" + Heartbeat.Extension) : []
        where Disk.IsLocked(System.IO.Path.ChangeExtension(heartbeat, ".lock"))
        select Heartbeat.Read(heartbeat);

    /// <summary>Held while tables and figures are written.</summary>
    public IDisposable LockOutputs(CancellationToken cancellation)
    {
        Directory.CreateDirectory(JournalFolder);
        return Disk.TryLock(System.IO.Path.Combine(JournalFolder, "outputs.lock"), TimeSpan.MaxValue, cancellation)!;
    }

    public IEnumerable<RunRecord> Read(string journal)
    {
        using var file = new FileStream(journal, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        foreach (var record in Journal.Read(file, journal, manifest))
        {
            yield return record;
        }
    }

    /// <summary>A bit for each of the design's distinct runs.</summary>
    public BitArray FindDone()
    {
        var done = new BitArray((int)Design.DistinctRuns);
        foreach (var slot in Journals.SelectMany(Read).Select(Design.SlotOf).OfType<long>())
        {
            done[(int)slot] = true;
        }

        return done;
    }
}
