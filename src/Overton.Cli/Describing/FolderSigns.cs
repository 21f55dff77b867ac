using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Storage;

namespace Overton.Cli.Describing;

/// <summary>What gives away a folder that has no manifest of its own.</summary>
/// <param name="Kind">The command that writes it.</param>
/// <param name="Answer">The file that is there once that command has finished.</param>
/// <param name="FirstStudy">A pattern for the subfolder that it starts with.</param>
internal sealed record FolderSigns(FolderKind Kind, string Answer, string? FirstStudy)
{
    private static readonly FolderSigns[] All =
    [
        new(FolderKind.Threshold, OutputFiles.Threshold, ThresholdSearch.ScanRound),
        new(FolderKind.Sensitivity, OutputFiles.Sensitivity, SensitivityAnalysis.OnlyRound),
        new(FolderKind.Search, OutputFiles.Finalists, "round-01-*"),
        new(FolderKind.Reproduction, OutputFiles.Claims, null),
        new(FolderKind.Replay, OutputFiles.Trajectories, null),
    ];

    /// <summary>If two commands have used the folder, its page is that of the one that finished last.</summary>
    public static FolderSigns Of(string folder)
    {
        var reason = Directory.Exists(folder)
            ? "not a results folder: it holds no study, and no answer to a question"
            : "no such folder";
        return Find(folder) ?? throw InputException.In(folder, reason);
    }

    public static FolderSigns? Find(string folder)
    {
        var finished = All.Where(signs => signs.IsFinished(folder))
            .MaxBy(signs => File.GetLastWriteTimeUtc(Path.Combine(folder, signs.Answer)));
        return finished ?? Array.Find(All, signs => signs.IsBegun(folder));
    }

    public static bool HoldsStudy(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName));

    public bool IsFinished(string folder)
    {
        // A study that has lost its manifest has trajectories too.
        var isStudy = Kind == FolderKind.Replay && File.Exists(Path.Combine(folder, OutputFiles.Cells));
        return !isStudy && File.Exists(Path.Combine(folder, Answer));
    }

    /// <summary>A reproduction has many names, and a replay keeps none.</summary>
    public string? NameIn(string folder) =>
        FindFirstStudy(folder) is { } study ? ManifestFile.Read(study).Scenario.Name : null;

    public string? FindFirstStudy(string folder) => FirstStudy is null ? null : FindStudy(folder, FirstStudy);

    private static string? FindStudy(string folder, string pattern) =>
        Directory.Exists(folder)
            ? Directory.GetDirectories(folder, pattern).Where(HoldsStudy).MaxBy(Directory.GetLastWriteTimeUtc)
            : null;

    private bool IsBegun(string folder)
    {
        var study =
            Kind == FolderKind.Reproduction ? FindStudy(Path.Combine(folder, "studies"), "*") : FindFirstStudy(folder);
        return study is not null;
    }
}
