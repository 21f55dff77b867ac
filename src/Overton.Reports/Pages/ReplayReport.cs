using Overton.Interventions;
using Overton.Reports.Charts;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Running;
using Overton.Studies.Storage;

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
            .Question($"Arm “{arm}”, replicate {replay.Place.Replicate}{cell}.")
            .Answer([Describe(replay)])
            .Paragraph("This is one run of a model: an example, not an estimate.", "note");
        var example = new Example(arm, replay.Condition, replay.Trajectory, replay.Result);
        StudyReport.AddFigures(page, folder, TrajectoryFigures.Of([example], $"Run {replay.Run}."), cancellation);
        if (replay.Place.Arm > 0)
        {
            var definition = ArmDefinitions.Of(grid.Scenario).ElementAt(replay.Place.Arm);
            page.Section("What the arm does").List([definition]);
        }

        page.Section("Tables").Paragraph($"The attitudes over time are in {OutputFiles.Trajectories}.");
        StudyReport.AddMethod(page, replay.Source.Manifest).Save(folder);
    }

    public static string Describe(Replay replay)
    {
        var result = replay.Result;
        var onset = result.Onset is { } posts ? Year(replay, posts) : "never";
        var outliers = OutcomeSentences.IsSplitByOutliers(result)
            ? $"The split is {OutcomeSentences.OneCluster}."
            : null;
        return Say.Sentences(
            $"Outcome: {Words.Of(result.Outcome)}.",
            outliers,
            $"Onset: {onset}.",
            Course(replay),
            UnseenAttitudes.In(replay.Condition.Interventions)
        );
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

        var periods = replay.Trajectory.Periods;
        if (periods.DistinctBy(period => period.Index).Count() < periods.Count)
        {
            return ManyPeriods(replay, start);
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

        var paused = periods.Count > 0 && Period.PostsCovered(periods, lifting) < lifting - start;
        var pause = paused ? ", with a pause in between" : "";
        return $"{started} and ended in {Year(replay, lifting)}{pause}.";
    }

    private static string ManyPeriods(Replay replay, long start)
    {
        var periods = replay.Trajectory.Periods;
        var duration = replay.Trajectory.Shape.Duration;
        var share = (double)Period.PostsCovered(periods, duration) / duration;
        var last = periods.Max(period => period.End);
        var end = last < duration ? $"Nothing was in force after {Year(replay, last)}." : "It was in force at the end.";
        return $"The intervention first started in {Year(replay, start)}, and was in force for {Say.Percent(share)} "
            + $"of the run, in {Say.Count(periods.Count, "period")}. {end}";
    }

    private static string Year(Replay replay, long posts) =>
        $"year {Say.Number(Say.InYears(posts, replay.Condition.Model.Agents), 3)}";
}
