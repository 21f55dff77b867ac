using System.Text.Json;
using System.Text.Json.Serialization;
using Overton.Cli.Terminal;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Layout;

namespace Overton.Cli.Slurm;

/// <summary>The jobs sent for a folder, so that a later submit or status can ask Slurm about them.</summary>
internal sealed class JobLog(string resultsFolder)
{
    public const string FolderName = "slurm";

    /// <summary>Strict, so that someone else's jobs.json is not taken for ours and replaced.</summary>
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        WriteIndented = true,
    };

    public string Folder => Path.Combine(resultsFolder, FolderName);

    private string FilePath => Path.Combine(Folder, "jobs.json");

    /// <summary>The jobs, oldest first.</summary>
    public List<SlurmJob> Read()
    {
        if (!Path.Exists(FilePath))
        {
            return [];
        }

        List<SlurmJob>? jobs;
        try
        {
            jobs = JsonSerializer.Deserialize<List<SlurmJob>>(Disk.ReadText(FilePath), Json);
        }
        catch (JsonException)
        {
            jobs = null;
        }

        if (jobs is null or [] || !jobs.TrueForAll(IsWellFormed))
        {
            throw InputException.In(
                FilePath,
                "the file is damaged, or is not Overton's, and was left as it is. "
                    + "Overton lists its jobs there; move the file away once none of them is in the queue"
            );
        }

        return jobs;
    }

    /// <summary>Held from reading the queue until the new jobs are recorded, or two submits would both send.</summary>
    public IDisposable Lock(CancellationToken cancellation)
    {
        Directory.CreateDirectory(Folder);
        var path = Path.Combine(Folder, "submit.lock");
        if (FileLock.TryTake(path, TimeSpan.Zero, cancellation) is { } held)
        {
            return held;
        }

        Output.Note("Waiting for another submit on this folder.");
        return FileLock.TryTake(path, TimeSpan.FromMinutes(10), cancellation)
            ?? throw new SlurmFailure($"{resultsFolder}: another submit is still at work here; nothing was sent");
    }

    /// <summary>Adds the job, or replaces what was known of it.</summary>
    public void Record(SlurmJob job) => Write([.. AllBut(job), job]);

    public void Forget(SlurmJob job) => Write(AllBut(job));

    private static bool IsWellFormed(SlurmJob? job) =>
        job is { Shards: >= 0 and <= Shard.MaxCount } && (job.Id > 0 || job.Script?.Length > 0);

    private List<SlurmJob> AllBut(SlurmJob job) => Read().FindAll(other => other.Script != job.Script);

    private void Write(List<SlurmJob> jobs)
    {
        if (jobs.Count == 0)
        {
            File.Delete(FilePath);
        }
        else
        {
            Disk.Replace(FilePath, JsonSerializer.Serialize(jobs, Json));
        }
    }
}
