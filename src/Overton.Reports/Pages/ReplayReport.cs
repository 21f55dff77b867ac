using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Running;

namespace Overton.Reports.Pages;

/// <summary>The page of one replayed run.</summary>
internal static class ReplayReport
{
    public static void Write(Replay replay, OutputFolder folder, CancellationToken cancellation)
    {
        var grid = replay.Grid;
        var arm = grid.Scenario.Arms[replay.Place.Arm].Name;
        var cell = grid.Keys.Count > 0 ? ", " + Say.Cell(grid, replay.Place.Cell) : "";
        var page = new Page($"Run {replay.Run} of “{grid.Scenario.Name}”")
            .Paragraph($"Arm “{arm}”, replicate {replay.Place.Replicate}{cell}. {Describe(replay)}")
            .Paragraph("This is one run of a model: an example, not an estimate.", "note");
        var example = new Example(arm, replay.Condition.Model, replay.Trajectory, replay.Result);
        StudyReport.AddFigures(page, folder, TrajectoryFigures.Of([example], $"Run {replay.Run}."), cancellation);
        StudyReport.AddMethod(page, replay.Source.Manifest).Save(folder);
    }

    public static string Describe(Replay replay)
    {
        var onset = replay.Result.Onset is { } posts
            ? $"year {Say.Number(Say.InYears(posts, replay.Condition.Model.Agents), 3)}"
            : "never";
        return $"Outcome: {Words.Of(replay.Result.Outcome)}. Onset: {onset}.";
    }
}
