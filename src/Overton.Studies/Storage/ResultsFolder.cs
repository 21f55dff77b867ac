using System.Collections;
using Overton.Studies.Files;
using Overton.Studies.Layout;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>A study's folder: its manifest, and the journals that everything else in it is rebuilt from.</summary>
internal sealed class ResultsFolder(string path, Manifest manifest)
{
    public string Path => path;

    public Manifest Manifest => manifest;

    public Design Design => field ??= new Design(manifest.Scenario);

    public string JournalFolder => PathOf("journal");

    public IEnumerable<string> Journals => FilesInJournal("*" + Journal.Extension);

    /// <summary>Whether a process is computing runs here.</summary>
    public bool IsBusy => FilesInJournal("shard-*.lock").Any(FileLock.IsHeld);

    public static ResultsFolder Open(string path, Scenario? withOriginals = null) =>
        new(path, ManifestFile.Read(path, withOriginals));

    /// <summary>Says what a claim would make of the folder, or refuses it, and changes nothing.</summary>
    public static ResultsFolder Preview(string path, Scenario scenario) => FolderClaim.Preview(path, scenario);

    public string PathOf(string name) => System.IO.Path.Combine(path, name);

    public string JournalPathOf(string name) => System.IO.Path.Combine(JournalFolder, name);

    /// <summary>Writes whatever inputs/ lacks or holds damaged, as far as it can be had.</summary>
    public void KeepInputs()
    {
        foreach (var network in manifest.Scenario.NetworkFiles)
        {
            network.CopyInto(path);
        }

        foreach (var people in manifest.Scenario.PeopleFiles)
        {
            people.CopyInto(path);
        }
    }

    /// <summary>A warning for each lost copy. A network's stored graph lets the study go on without it.</summary>
    public IEnumerable<string> LostInputs() =>
        InputFiles
            .Of(manifest.Scenario)
            .Where(copy => !InputCopy.Holds(FileNetwork.CopyPath(path, copy.Sha256), copy.Sha256))
            .Select(copy => InputCopy.DescribeLoss(path, copy.Name, copy.Sha256));

    public IEnumerable<Heartbeat> LiveWriters() =>
        FilesInJournal("*" + Heartbeat.Extension)
            .Where(heartbeat => FileLock.IsHeld(System.IO.Path.ChangeExtension(heartbeat, ".lock")))
            .Select(Heartbeat.Read);

    public IEnumerable<RunRecord> Read(string journal)
    {
        using var file = new FileStream(journal, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        foreach (var record in Journal.Read(file, journal, manifest))
        {
            yield return record;
        }
    }

    /// <summary>A bit for each of the design's distinct runs, set if it need not be computed.</summary>
    public BitArray FindDone(Remeasuring? remeasuring = null)
    {
        remeasuring ??= Remeasuring.None;
        var done = new BitArray((int)Design.DistinctRuns);
        foreach (var record in Journals.SelectMany(Read))
        {
            if (
                record.SlotIn(Design) is { } slot
                && record.IsCompleteIn(Design, slot)
                && !remeasuring.Wants(record.Result)
            )
            {
                done[(int)slot] = true;
            }
        }

        return done;
    }

    private IEnumerable<string> FilesInJournal(string pattern) =>
        Directory.Exists(JournalFolder) ? Directory.GetFiles(JournalFolder, pattern).Order(StringComparer.Ordinal) : [];
}
