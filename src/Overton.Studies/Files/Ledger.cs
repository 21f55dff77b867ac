using System.Text.Json;

namespace Overton.Studies.Files;

/// <summary>
/// The files that Overton wrote in a folder, with their digests. Nothing else there is ever replaced.
/// </summary>
internal sealed class Ledger
{
    public const string FileName = "overton-files.json";

    /// <summary>Without the list, none of these can be told from a user's own.</summary>
    private const string Rebuilt =
        "the tables (.csv and .parquet), report.html, figures/ and any finalists/ that Overton wrote in this folder. "
        + "The same command then rebuilds them from the stored runs";

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n" };

    private readonly string _folder;

    /// <summary>A file that is being replaced has two digests, so that a crash leaves it ours either way.</summary>
    private readonly SortedDictionary<string, string[]> _digests = new(StringComparer.Ordinal);

    /// <summary>The folder has files of ours, but no list of them.</summary>
    private bool _isGuessed;

    private Ledger(string folder) => _folder = folder;

    public IEnumerable<string> Names => _digests.Keys;

    /// <param name="folder">It need not exist.</param>
    /// <param name="findUnlisted">Names the files that are ours in a folder that has no ledger.</param>
    public static Ledger Read(string folder, Func<string, IEnumerable<string>> findUnlisted)
    {
        var ledger = new Ledger(folder);
        var path = Path.Combine(folder, FileName);
        if (!Path.Exists(path))
        {
            foreach (var name in findUnlisted(folder))
            {
                ledger.Set(name, Digest.OfFile(Path.Combine(folder, name)));
                ledger._isGuessed = true;
            }

            return ledger;
        }

        foreach (var (name, digests) in Parse(path))
        {
            ledger._digests[name] = digests;
        }

        return ledger;
    }

    /// <summary>Whether the file is as we wrote it.</summary>
    public bool IsOurs(string name)
    {
        var path = Path.Combine(_folder, name);
        return _digests.TryGetValue(name, out var digests)
            && File.Exists(path)
            && digests.Contains(Digest.OfFile(path));
    }

    /// <summary>Why nothing may be written under this name; null if that would lose nothing.</summary>
    public InputProblem? Objection(string name)
    {
        var path = Path.Combine(_folder, name);
        var isEmpty = new FileInfo(path) is { Exists: true, Length: 0 };
        if (!Path.Exists(path) || isEmpty || IsOurs(name))
        {
            return null;
        }

        if (_isGuessed)
        {
            var doubt = $"Overton did not write it, or cannot tell without {FileName}, so it is not overwritten";
            return new InputProblem($"{doubt}; move it away, along with {Rebuilt}", path);
        }

        var reason = _digests.ContainsKey(name)
            ? "it has changed since Overton wrote it, so it is not overwritten; move it away, or delete it"
            : "Overton did not write it, so it is not overwritten; move it away, or use another folder";
        return new InputProblem(reason, path);
    }

    public void Expect(string name, string digest) =>
        _digests[name] = [.. _digests.GetValueOrDefault(name, []), digest];

    public void Set(string name, string digest) => _digests[name] = [digest];

    public void Forget(string name) => _digests.Remove(name);

    public void Save() =>
        Disk.Replace(Path.Combine(_folder, FileName), JsonSerializer.Serialize(_digests, Readable) + "\n");

    private static Dictionary<string, string[]> Parse(string path)
    {
        try
        {
            var entries = JsonSerializer.Deserialize<Dictionary<string, string[]>>(TextFile.Read(path, 16));
            if (entries is not null && entries.All(entry => entry.Value is not null && StaysInside(entry.Key)))
            {
                return entries;
            }
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            // Refused below, like any other content that we cannot have written.
        }

        throw InputException.In(
            path,
            $"this list of Overton's own files is damaged; move it away, along with {Rebuilt}"
        );
    }

    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name) && !name.Contains("..", StringComparison.Ordinal);
}
