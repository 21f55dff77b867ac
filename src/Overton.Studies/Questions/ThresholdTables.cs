using Overton.Measures;
using Overton.Studies.Files;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>Writes a threshold, with a lever's costs there, and every candidate that was tried.</summary>
internal static class ThresholdTables
{
    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Threshold, OutputFiles.Candidates];

    public static void Write(Scenario scenario, ThresholdAnswer answer, OutputFolder folder)
    {
        var summary = new ThresholdSummary(scenario, answer);
        var row = new OrderedDictionary<string, object?>
        {
            ["key"] = summary.Key,
            ["target"] = summary.Target,
            ["threshold"] = summary.Threshold,
            ["clearly_fails"] = summary.ClearlyFails,
            ["clearly_works"] = summary.ClearlyWorks,
            ["found"] = summary.Found,
            ["confirmed"] = summary.Confirmed,
            ["monotone"] = summary.Monotone,
            ["replicates_needed"] = summary.ReplicatesNeeded,
        };
        if (answer.Costs is { } costs)
        {
            foreach (var cost in MeasureTable.OfRun.Where(measure => measure.IsPooled || measure.NeedsLever))
            {
                row[cost.Name] = Csv.Rounded(costs.Mean(cost));
            }
        }

        row["success"] = summary.Success;
        foreach (var (name, value) in AppraisalColumns.Of(answer.Appraisal?.Verdict, scenario.JudgedBy))
        {
            row[name] = value;
        }

        Csv.Write(folder, OutputFiles.Threshold, row.Keys, [row.Values]);

        string[] header =
        [
            "round",
            "value",
            "runs",
            .. IntervalColumns.Names(summary.Measure),
            .. IntervalColumns.Names(summary.Measure + StrictValue.Suffix),
        ];
        Csv.Write(folder, OutputFiles.Candidates, header, answer.Tried.Select(RowOf));

        object?[] RowOf(Candidate tried) =>
            [
                tried.Round,
                summary.ValueOf(tried),
                tried.Runs.Length,
                .. IntervalColumns.Values(tried.MeanAsCounted),
                .. IntervalColumns.Values(tried.Mean),
            ];
    }
}
