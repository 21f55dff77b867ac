using Overton.Reports.Text;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>The scorecard as a table: the baseline's levels, and below them each arm's, marked by how they differ.</summary>
internal static class ScoreTable
{
    public const string Key = "▼ better, ▲ worse, ? unclear, = no pair of runs differed";

    /// <summary>The scores of each row are of the same measures.</summary>
    public static TextTable Of(string heading, IReadOnlyList<ScoreRow> rows)
    {
        var scores = rows[0].Scores;
        var hasVerdicts = rows[0].Verdict is not null;
        List<IReadOnlyList<object>> lines = [];
        foreach (var row in rows)
        {
            List<object> cells =
            [
                row.Name,
                .. row.Scores.Select(score => row.IsBaseline ? BaselineOf(score) : MarkOf(score)),
            ];
            lines.Add(hasVerdicts ? [.. cells, row.IsBaseline ? "" : Tag.Of(row.Verdict!)] : cells);
        }

        List<string> header = [heading, .. scores.Select(score => score.Quantity.Name)];
        return new TextTable(hasVerdicts ? [.. header, "verdict"] : header, lines);
    }

    /// <summary>What the marks mean, with those that are rare only where they are used.</summary>
    public static string KeyTo(IEnumerable<Score> scores)
    {
        var all = scores.ToList();
        var byDefinition = all.Exists(score => score.IsByDefinition) ? ", ≈ changed only by definition" : "";
        return $"{Key}{byDefinition}.";
    }

    public static object MarkOf(Score score)
    {
        var level = Amounts.Level(score.Quantity, score.Difference.Value);
        return score switch
        {
            { IsAbsent: true } => "absent",
            { Difference.Pairs: 0 } => "-",
            { IsByDefinition: true } => new Tag($"≈ {level}", "mixed"),
            { Sign: < 0 } => new Tag($"▼ {level}", "good"),
            { Sign: > 0 } => new Tag($"▲ {level}", "bad"),
            { Difference.Reading: DifferenceReading.AllEqual } => new Tag($"= {level}", "plain"),
            _ => new Tag($"? {level}", "plain"),
        };
    }

    private static string BaselineOf(Score score) =>
        score.IsAbsent ? "absent" : Amounts.Level(score.Quantity, score.Difference.Subtracted);
}

/// <summary>A baseline's row shows the other side of the same scores.</summary>
internal sealed record ScoreRow(string Name, IReadOnlyList<Score> Scores, Verdict? Verdict = null)
{
    public bool IsBaseline { get; init; }

    public static ScoreRow Of(string name, Verdict verdict) => new(name, verdict.Scorecard.Scores, verdict);

    /// <summary>The baseline as the row with the most pairs has it, and then the rows.</summary>
    public static List<ScoreRow> WithBaseline(IReadOnlyList<ScoreRow> rows, string name = "baseline") =>
        [rows.MaxBy(row => row.Scores[0].Difference.Pairs)! with { Name = name, IsBaseline = true }, .. rows];
}
