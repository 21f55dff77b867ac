namespace Overton.Reports.Pages;

/// <summary>A table as HTML. Each cell carries its heading, so that a narrow screen can show a row as a card.</summary>
internal static class TableMarkup
{
    /// <summary>More would not fit across a printed page, so the rest continue below, beside the first again.</summary>
    private const int MostColumns = 10;

    /// <summary>So few fit on a phone as they are.</summary>
    private const int FewColumns = 2;

    public static void Write(Markup html, TextTable table)
    {
        var others = Enumerable.Range(1, table.Header.Count - 1).ToList();
        var parts = Math.Max(1, (others.Count + MostColumns - 2) / (MostColumns - 1));
        var perPart = Math.Max(1, (others.Count + parts - 1) / parts);
        foreach (var columns in others.Chunk(perPart).DefaultIfEmpty([]))
        {
            Write(html, table, [0, .. columns]);
        }
    }

    private static void Write(Markup html, TextTable table, int[] columns)
    {
        html.Tags(columns.Length > FewColumns ? "<table class=\"cards\">\n<thead><tr>" : "<table>\n<thead><tr>");
        foreach (var column in columns)
        {
            html.Tags($"<th scope=\"col\"{LookOf(table, column)}>").Text(table.Header[column]);
            if (table.Meanings.ElementAtOrDefault(column) is { } meaning)
            {
                html.Tags(" ").Element("small", meaning);
            }

            html.Tags("</th>");
        }

        html.Tags("</tr></thead>\n<tbody>\n");
        foreach (var row in table.Rows)
        {
            html.Tags("<tr><th scope=\"row\">");
            WriteCell(html, row[0]);
            html.Tags("</th>");
            foreach (var column in columns.Skip(1))
            {
                html.Tags($"<td data-heading=\"{Markup.Escape(table.Header[column])}\"{LookOf(table, column)}>");
                WriteCell(html, row[column]);
                html.Tags("</td>");
            }

            html.Tags("</tr>\n");
        }

        html.Tags("</tbody></table>\n");
    }

    private static string LookOf(TextTable table, int column)
    {
        if (table.Prose.Contains(column))
        {
            return " class=\"prose\"";
        }

        return table.Meanings.ElementAtOrDefault(column) is not null ? " class=\"explained\"" : "";
    }

    private static void WriteCell(Markup html, object cell)
    {
        switch (cell)
        {
            case Tag tag:
                html.Element("span", tag.Text, $"tag {tag.Tone}").Text(tag.Rest);
                break;
            case Mark mark:
                html.Tags($"<span class=\"mark {mark.Tone}\" title=\"{Markup.Escape(mark.Hint)}\">{mark.Shape} ");
                html.Text(mark.Level).Tags("</span>");
                break;
            case Link link:
                html.Tags($"<a href=\"#{link.Anchor}\">{Markup.Escape(link.Text)}</a>");
                break;
            default:
                html.Text($"{cell}");
                break;
        }
    }
}
