namespace Overton.Reports.Pages;

/// <summary>The scorecard of a question's answers on their fresh replicates, for the terminal and the page.</summary>
internal sealed class AnswerScorecard(string heading, IReadOnlyList<ScoreRow> rows)
{
    public TextTable Table => ScoreTable.Of(heading, ScoreRow.WithBaseline(rows));

    public string Key => ScoreTable.KeyTo(rows.SelectMany(row => row.Scores));

    public void AddTo(Page page)
    {
        if (rows.Count > 0)
        {
            page.Heading("The scorecard on fresh replicates").Table(Table).Paragraph(Key, "faint");
        }
    }
}
