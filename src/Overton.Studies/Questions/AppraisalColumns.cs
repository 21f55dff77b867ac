using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Judging;

namespace Overton.Studies.Questions;

/// <summary>An answer's verdict and scorecard as columns of its row. They are empty without a verdict.</summary>
internal static class AppraisalColumns
{
    public const string ReadingSuffix = "_reading";

    public static OrderedDictionary<string, object?> Of(Verdict? verdict, Quantity judgedBy)
    {
        var worse = verdict?.Worse.Select(quantity => quantity.Name).ToList();
        var columns = new OrderedDictionary<string, object?>
        {
            ["verdict"] = verdict?.Text,
            ["grade"] = verdict is null ? null : Words.Of(verdict.Grade),
            ["but"] = worse is { Count: > 0 } ? string.Join(' ', worse) : null,
            ["so_far"] = verdict?.IsSoFar,
            ["while_in_force"] = verdict?.IsWhileInForce,
        };
        foreach (var name in Scorecard.QuantitiesWith(judgedBy).Select(quantity => quantity.Name))
        {
            var score = verdict?.Scorecard.Scores.Single(each => each.Quantity.Name == name);
            columns[$"{name}_difference"] = Csv.Rounded(score?.Difference.Mean);
            columns[$"{name}_difference_low"] = Csv.Rounded(score?.Difference.Interval?.Low);
            columns[$"{name}_difference_high"] = Csv.Rounded(score?.Difference.Interval?.High);
            columns[name + ReadingSuffix] = score?.Reading;
        }

        return columns;
    }
}
