using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Storage;

namespace Overton.Cli.Describing;

internal enum FolderKind
{
    Study,
    Threshold,
    Sensitivity,
    Search,
    Replay,
    Reproduction,
}

/// <summary>What gives away a folder that has no manifest of its own.</summary>
/// <param name="Kind">The command that writes it.</param>
/// <param name="Answer">The file that is there once that command has finished.</param>
/// <param name="FirstStudy">The subfolder that it starts with, if that is always the same.</param>
internal sealed record FolderSigns(FolderKind Kind, string Answer, string? FirstStudy)
{
    private static readonly FolderSigns[] All =
    [
        new(FolderKind.Threshold, OutputFiles.Threshold, ThresholdSearch.ScanRound),
        new(FolderKind.Sensitivity, OutputFiles.Sensitivity, "study"),
        new(FolderKind.Search, OutputFiles.Finalists, "round-01"),
        new(FolderKind.Reproduction, OutputFiles.Claims, null),
        new(FolderKind.Replay, OutputFiles.Trajectories, null),
    ];

    /// <summary>If two commands have used the folder, its page is that of the one that finished last.</summary>
    public static FolderSigns Of(string folder)
    {
        var finished = All.Where(signs => signs.IsFinished(folder))
            .MaxBy(signs => File.GetLastWriteTimeUtc(Path.Combine(folder, signs.Answer)));
        var signs = finished ?? Array.Find(All, signs => signs.IsBegun(folder));
        var reason = Directory.Exists(folder)
            ? "not a results folder: Overton has written nothing here"
            : "no such folder";
        return signs ?? throw InputException.In(folder, reason);
    }

    public static bool HoldsStudy(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName));

    public bool IsFinished(string folder)
    {
        // A study that has lost its manifest has trajectories too.
        var isStudy = Kind == FolderKind.Replay && File.Exists(Path.Combine(folder, OutputFiles.Cells));
        return !isStudy && File.Exists(Path.Combine(folder, Answer));
    }

    public string? NameIn(string folder) =>
        FirstStudy is not null && IsBegun(folder)
            ? ManifestFile.Read(Path.Combine(folder, FirstStudy)).Scenario.Name
            : null;

    private bool IsBegun(string folder)
    {
        if (FirstStudy is not null)
        {
            return HoldsStudy(Path.Combine(folder, FirstStudy));
        }

        var studies = Path.Combine(folder, "studies");
        return Kind == FolderKind.Reproduction
            && Directory.Exists(studies)
            && Directory.EnumerateDirectories(studies).Any(HoldsStudy);
    }
}
