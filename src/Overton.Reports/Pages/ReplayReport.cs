using Overton.Interventions;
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
        var example = new Example(arm, replay.Condition.Model, replay.Trajectory, replay.Result)
        {
            Periods = [.. Period.Of(replay.Condition, replay.Result.Onset)],
        };
        StudyReport.AddFigures(page, folder, TrajectoryFigures.Of([example], $"Run {replay.Run}."), cancellation);
        StudyReport.AddMethod(page, replay.Source.Manifest).Save(folder);
    }

    public static string Describe(Replay replay)
    {
        var result = replay.Result;
        var onset = result.Onset is { } posts ? Year(replay, posts) : "never";
        var outliers = OutcomeSentences.IsSplitByOutliers(result)
            ? $"The split is {OutcomeSentences.OneCluster}."
            : null;
        return Say.Sentences($"Outcome: {Words.Of(result.Outcome)}.", outliers, $"Onset: {onset}.", Course(replay));
    }

    private static string? Course(Replay replay)
    {
        if (replay.Place.Arm == 0)
        {
            return null;
        }

        if (replay.Result.IntervenedAt is not { } start)
        {
            return "The intervention never started.";
        }

        var started = $"The intervention started in {Year(replay, start)}";
        if (replay.Result.LiftedAt is not { } lifting)
        {
            return replay.Condition.Policy is null ? $"{started} and was never lifted." : $"{started}.";
        }

        if (ArmCourse.EndsInForce(replay.Condition, replay.Result))
        {
            return $"{started}. Part of it was lifted in {Year(replay, lifting)}, and part was in force at the end.";
        }

        var periods = Period.Of(replay.Condition, replay.Result.Onset).ToList();
        var paused = periods.Count > 0 && Period.PostsCovered(periods, lifting) < lifting - start;
        var pause = paused ? ", with a pause in between" : "";
        return $"{started} and ended in {Year(replay, lifting)}{pause}.";
    }

    private static string Year(Replay replay, long posts) =>
        $"year {Say.Number(Say.InYears(posts, replay.Condition.Model.Agents), 3)}";
}
