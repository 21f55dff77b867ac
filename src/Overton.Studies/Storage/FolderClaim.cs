using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>
/// The right to run one shard of a study in a folder. All that could refuse it comes before the first change.
/// </summary>
internal sealed class FolderClaim : IDisposable
{
    /// <summary>Others take a shard's lock briefly, to see whether it is held.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly FileLock? _shardLock;

    private FolderClaim(ResultsFolder folder, Shard shard, FileLock? shardLock)
    {
        Folder = folder;
        Shard = shard;
        _shardLock = shardLock;
    }

    public ResultsFolder Folder { get; }

    public Shard Shard { get; }

    public bool KeepsOthersOut => _shardLock is { IsEnforced: true };

    /// <summary>Says what <see cref="Take"/> would make of the folder, or refuses it, and changes nothing.</summary>
    public static ResultsFolder Preview(string path, Scenario scenario)
    {
        var folder = Resolve(path, scenario);
        OutputFiles.RequireFree(path, OutputFiles.TablesOf(scenario));
        return folder;
    }

    /// <summary>Starts a study in the folder, or continues or grows the one that is there.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="scenario">The study.</param>
    /// <param name="shard">The part that this process will run; null if it runs none.</param>
    /// <param name="cancellation">Ends the wait for other processes that are starting here.</param>
    public static FolderClaim Take(string path, Scenario scenario, Shard? shard, CancellationToken cancellation)
    {
        // One shard of many writes no tables, so it need not read them all.
        var folder = shard is { Count: > 1 } ? Resolve(path, scenario) : Preview(path, scenario);
        Directory.CreateDirectory(folder.JournalFolder);

        // Shards start together, so look again under the lock.
        using var manifestLock = FileLock.Take(folder.JournalPathOf("manifest.lock"), cancellation);
        var isNew = !File.Exists(folder.PathOf(Manifest.FileName));
        using var questionLock = isNew ? OutputFiles.OpenForNewStudy(path, cancellation) : null;
        folder = Resolve(path, scenario);
        var shardLock = shard is { } part ? LockShard(folder, part) : null;
        try
        {
            Record(folder, removeDrafts: manifestLock.IsEnforced);
            return new FolderClaim(folder, shard ?? Shard.Whole, shardLock);
        }
        catch
        {
            shardLock?.Dispose();
            throw;
        }
    }

    public void Dispose() => _shardLock?.Dispose();

    private static ResultsFolder Resolve(string path, Scenario scenario)
    {
        scenario.RequirePolicyCode();
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            var what = File.Exists(path) ? "a file" : "an empty name";
            throw InputException.In(path, $"results need a folder, and this is {what}");
        }

        var exists = Path.Exists(Path.Combine(path, Manifest.FileName));
        var folder = exists ? Continue(ResultsFolder.Open(path, scenario), scenario) : Begin(path, scenario);

        // Reading a journal refuses it if it belongs to another study.
        foreach (var journal in folder.Journals)
        {
            _ = folder.Read(journal).FirstOrDefault();
        }

        return folder;
    }

    private static ResultsFolder Begin(string path, Scenario scenario)
    {
        if (File.Exists(Path.Combine(path, OutputFiles.Question)))
        {
            throw InputException.In(
                path,
                "it holds the rounds of a question, and was left as it is; use another folder"
            );
        }

        string[] outputs =
        [
            .. OutputFiles.TablesOf(scenario),
            OutputFiles.Page,
            OutputFiles.Figures,
            .. OutputFiles.AnswersIn(path),
        ];
        var found = outputs.FirstOrDefault(name => Path.Exists(Path.Combine(path, name)));
        if (found is not null)
        {
            throw InputException.In(
                path,
                $"it has {found} but no {Manifest.FileName}, and nothing is overwritten; use another folder"
            );
        }

        return new ResultsFolder(path, Manifest.For(scenario));
    }

    private static ResultsFolder Continue(ResultsFolder stored, Scenario scenario)
    {
        stored.Manifest.RequireThisEngine(stored.Path);
        scenario = scenario.WithTrajectoriesOf(stored.Manifest.Scenario);
        var refusals = ScenarioChanges
            .Forbidden(stored.Manifest.Scenario, scenario)
            .Select(change => new InputProblem(change, stored.Path))
            .ToList();
        if (refusals.Count > 0)
        {
            var verdict = $"{stored.Path} holds a different study, and was left as it is; use another folder";
            refusals.Add(new InputProblem(verdict));
            throw new InputException(refusals);
        }

        // A running process has planned its work, and will write its tables, by the manifest that it found.
        var folder = new ResultsFolder(stored.Path, stored.Manifest.GrownTo(scenario));
        if (folder.Manifest.ToJson() != stored.Manifest.ToJson() && stored.IsBusy && !WasJustGrown(folder))
        {
            const string Busy =
                "another process is already running this study here, so it cannot change now; wait for it, or stop it";
            throw new InputException([new InputProblem(Busy, stored.Path)]) { IsBusyFolder = true };
        }

        return folder;
    }

    /// <summary>Another shard of the grown study may have started since the manifest was read.</summary>
    private static bool WasJustGrown(ResultsFolder folder) =>
        Disk.ReadText(folder.PathOf(Manifest.FileName)) == folder.Manifest.ToJson();

    private static FileLock LockShard(ResultsFolder folder, Shard shard)
    {
        var held = FileLock.TryTake(folder.JournalPathOf(shard.FileName + ".lock"), Patience, CancellationToken.None);
        var part = shard.Count == 1 ? "this study" : $"shard {shard.Index}/{shard.Count}";
        return held
            ?? throw InputException.In(
                folder.Path,
                $"another process is already running {part} here; wait for it, or stop it"
            );
    }

    private static void Record(ResultsFolder folder, bool removeDrafts)
    {
        folder.KeepInputs();
        var path = folder.PathOf(Manifest.FileName);
        var json = folder.Manifest.ToJson();
        if (File.Exists(path) && Disk.ReadText(path) == json)
        {
            return;
        }

        if (removeDrafts)
        {
            Disk.RemoveDrafts(path);
        }

        Disk.Replace(path, json);
    }
}
