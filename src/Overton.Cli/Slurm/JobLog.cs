using System.Text.Json;
using Overton.Studies;

namespace Overton.Cli;

/// <summary>The jobs sent for a folder, so that a later submit or status can ask Slurm about them.</summary>
internal sealed class JobLog(ResultsFolder folder)
{
    public const string FolderName = "slurm";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };

    private string FilePath => Path.Combine(folder.PathOf(FolderName), "jobs.json");

    public List<SlurmJob> Read()
    {
        try
        {
            return File.Exists(FilePath) ? JsonSerializer.Deserialize<List<SlurmJob>>(File.ReadAllText(FilePath), Json) ?? [] : [];
        }
        catch (JsonException)
        {
            throw new InputException($"{FilePath}: the file is damaged. It only lists submitted jobs; delete it once none is left in the queue");
        }
    }

    public void Add(SlurmJob job) => Disk.Replace(FilePath, JsonSerializer.Serialize(Read().Append(job), Json));

    public List<QueuedTask> Queued() => SlurmClient.Queued(Read());

    public static string Describe(IEnumerable<QueuedTask> tasks) => string.Join("; ", tasks.GroupBy(task => task.Job).Select(job =>
        $"{(job.Key.Shards > 0 ? "array" : "report job")} {job.Key.Id}: "
        + string.Join(", ", job.CountBy(task => task.State + (task.State == "pending" && task.Reason != "None" ? $" ({task.Reason})" : "")).Select(state => $"{state.Value} {state.Key}"))));
}
