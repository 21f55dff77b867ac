using System.Text;

namespace Overton.Studies.Files;

/// <summary>
/// Tables, figures and pages on their way into a folder. They are written as drafts, and take their names together at
/// <see cref="Commit"/>, which replaces only what we wrote. Without a commit, the folder stays as it was.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string LockName = ".overton.lock";

    private readonly Func<string, IEnumerable<string>> _findUnlisted;
    private readonly FileLock _lock;
    private readonly Dictionary<string, string> _drafts = [];
    private readonly List<string> _renewed = [];
    private bool _leavesLockFile;

    /// <param name="path">Made if it is missing.</param>
    /// <param name="findUnlisted">See <see cref="Ledger.Read"/>.</param>
    /// <param name="patience">How long to wait for another process that is writing here.</param>
    /// <param name="cancellation">Ends that wait.</param>
    public OutputFolder(
        string path,
        Func<string, IEnumerable<string>> findUnlisted,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        Path = path;
        _findUnlisted = findUnlisted;
        Directory.CreateDirectory(path);
        _leavesLockFile = File.Exists(PathOf(LockName));
        _lock = FileLock.TryTake(PathOf(LockName), patience, cancellation)
            ?? throw InputException.In(path, "another process is already running here; wait for it, or stop it");
    }

    public string Path { get; }

    public FigureOptions Figures { get; set; } = new();

    /// <summary>Refuses early, and changes nothing, if a commit of these names would be refused.</summary>
    public static void RequireFree(
        string path,
        IReadOnlyList<string> names,
        Func<string, IEnumerable<string>> findUnlisted
    )
    {
        // No lock is held, so a commit elsewhere may have come between reading the ledger and reading a file.
        if (Objections(Ledger.Read(path, findUnlisted), names).Count > 0)
        {
            RequireFree(Ledger.Read(path, findUnlisted), names);
        }
    }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>Whether a file will be there once what has been written is committed.</summary>
    public bool WillHold(string name) =>
        _drafts.ContainsKey(name) || (File.Exists(PathOf(name)) && !_renewed.Contains(name.Split('/')[0]));

    public void Write(string name, string text) => Write(name, file => file.Write(Encoding.UTF8.GetBytes(text)));

    public void Write(string name, Action<Stream> write)
    {
        if (_lock.IsEnforced)
        {
            Disk.RemoveDrafts(PathOf(name));
        }

        _drafts[name] = Disk.WriteDraft(PathOf(name), write);
    }

    /// <summary>
    /// The commit will remove our earlier files of this name, or in this subfolder, that it does not write again.
    /// </summary>
    public void Renew(string name) => _renewed.Add(name);

    public void Commit()
    {
        var ledger = Ledger.Read(Path, _findUnlisted);
        RequireFree(ledger, [.. _drafts.Keys]);
        var digests = _drafts.ToDictionary(draft => draft.Key, draft => Digest.OfFile(draft.Value));
        foreach (var (name, digest) in digests)
        {
            ledger.Expect(name, digest);
        }

        ledger.Save();
        _leavesLockFile = true;
        var outdated = FindOutdated(ledger);
        var earlier = OperatingSystem.IsWindows()
            ? HeldFiles.MoveAside([.. digests.Keys.Concat(outdated).Select(PathOf)])
            : [];
        foreach (var (name, digest) in digests)
        {
            File.Move(_drafts[name], PathOf(name), overwrite: true);
            ledger.Set(name, digest);
        }

        foreach (var name in outdated)
        {
            File.Delete(PathOf(name));
            ledger.Forget(name);
        }

        ledger.Save();
        _drafts.Clear();
        earlier.ForEach(File.Delete);
    }

    public void Dispose()
    {
        using (_lock)
        {
            foreach (var draft in _drafts.Values)
            {
                File.Delete(draft);
            }

            // Windows cannot delete a file that is open.
            if (!_leavesLockFile && Posix.IsPresent)
            {
                File.Delete(PathOf(LockName));
            }
        }
    }

    private static List<InputProblem> Objections(Ledger ledger, IReadOnlyList<string> names) =>
        [.. names.Select(ledger.Objection).OfType<InputProblem>()];

    private static void RequireFree(Ledger ledger, IReadOnlyList<string> names)
    {
        var objections = Objections(ledger, names);
        if (objections.Count > 0)
        {
            throw new InputException(objections);
        }
    }

    private List<string> FindOutdated(Ledger ledger)
    {
        var renewed = ledger.Names.Except(_drafts.Keys).Where(name => _renewed.Contains(name.Split('/')[0]));
        return [.. renewed.Where(ledger.IsOurs)];
    }
}
