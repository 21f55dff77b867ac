using System.Security.Cryptography;
using System.Text.RegularExpressions;
using CliWrap;
using Overton.Cli.Terminal;
using Overton.Studies.Files;

namespace Overton.Cli.Slurm;

/// <summary>Hands jobs to sbatch. Each is recorded first, so that it can be found if the answer is lost.</summary>
internal sealed partial class JobSender(string resultsFolder, SlurmCommands slurm)
{
    private readonly JobLog _log = new(resultsFolder);

    public SlurmJob SendArray(JobScript script, int shards, string? clusters) =>
        Send(script, NewJob("array", shards, clusters), SbatchOptions.IsHiddenFromArray);

    public SlurmJob SendReport(JobScript script, string? cluster) =>
        Send(script, NewJob("report", shards: 0, cluster), SbatchOptions.IsHiddenFromReport);

    private static SlurmJob NewJob(string kind, int shards, string? clusters)
    {
        var script = $"{kind}-{RandomNumberGenerator.GetHexString(12, lowercase: true)}.sh";
        return new SlurmJob(Id: null, clusters, shards, script, Environment.UserName);
    }

    [GeneratedRegex(@"^(?:Submitted batch job )?(?<id>\d{1,18})(?:;(?<cluster>\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobNumber();

    private SlurmJob Send(JobScript script, SlurmJob job, Func<string, bool> hide)
    {
        var file = Path.GetFullPath(Path.Combine(_log.Folder, job.Script!));
        Disk.Replace(file, script.Text);
        _log.Record(job);

        var sbatch = new Command("sbatch")
            .WithArguments(["--parsable", .. script.Options, file])
            .WithWorkingDirectory(resultsFolder);
        SlurmJob accepted;
        try
        {
            accepted = Submit(sbatch, job, hide);
        }
        catch (SlurmSilence silence)
        {
            accepted = Recover(job, silence);
        }
        catch (SlurmFailure)
        {
            _log.Forget(job);
            File.Delete(file);
            throw;
        }

        _log.Record(accepted);
        return accepted;
    }

    private SlurmJob Submit(Command sbatch, SlurmJob job, Func<string, bool> hide)
    {
        var answer = slurm.Run(sbatch, hide);
        if (answer.StandardError.Trim() is { Length: > 0 } warnings)
        {
            Output.Note(warnings);
        }

        var number = JobNumber().Match(answer.StandardOutput);
        if (!number.Success)
        {
            throw new SlurmSilence($"sbatch gave no job number, but \"{answer.StandardOutput.Trim()}\"");
        }

        var cluster = number.Groups["cluster"];
        return job with
        {
            Id = long.Parse(number.Groups["id"].Value),
            Cluster = cluster.Success ? cluster.Value : job.Cluster,
        };
    }

    /// <summary>Sending again could double the job, so the queue is asked what became of it.</summary>
    private SlurmJob Recover(SlurmJob job, SlurmSilence silence)
    {
        const string Advice = "Submit again: that looks in the queue first, and sends only what is not there.";
        SlurmJob? found;
        try
        {
            found = new SlurmQueue(resultsFolder, slurm).Identify(job);
        }
        catch (SlurmFailure failure)
        {
            throw new SlurmFailure($"{silence.Message}\n{failure.Message}\nSlurm may have taken the job. {Advice}");
        }

        if (found is null)
        {
            throw new SlurmFailure($"{silence.Message}\nThe job is not in the queue so far. {Advice}");
        }

        Output.Note($"{silence.Message}\nSlurm took the job all the same.");
        return found;
    }
}
