namespace Overton.Reports.Pages;

/// <summary>A table as HTML. Each cell carries its heading, so that a narrow screen can show a row as a card.</summary>
internal static class TableMarkup
{
    /// <summary>More would not fit across a printed page, so the rest continue below, beside the first again.</summary>
    private const int MostColumns = 10;

    /// <summary>The same, for the longest words of the columns after the first.</summary>
    private const int MostLetters = 100;

    /// <summary>A longer word may be broken anywhere. No number is that long.</summary>
    private const int LongestWord = 20;

    /// <summary>A table whose longest words come to no more fits on a phone as it is.</summary>
    private const int FewLetters = 42;

    public static void Write(Markup html, TextTable table)
    {
        foreach (var columns in PartsOf(table))
        {
            Write(html, table, [0, .. columns]);
        }
    }

    /// <summary>The columns after the first, in as few equal sets as will fit.</summary>
    private static List<int[]> PartsOf(TextTable table)
    {
        bool Fits(int[] part) => part.Length < MostColumns && LettersAcross(table, part) <= MostLetters;

        var others = Enumerable.Range(1, table.Header.Count - 1).ToList();
        for (var count = 1; count <= others.Count; count++)
        {
            var parts = others.Chunk((others.Count + count - 1) / count).ToList();
            if (parts.TrueForAll(Fits))
            {
                return parts;
            }
        }

        return
        [
            [],
        ];
    }

    private static int LettersAcross(TextTable table, int[] columns)
    {
        const int Gap = 2;
        return columns.Sum(column => Math.Min(LongestWordIn(table, column), LongestWord) + Gap);
    }

    private static int LongestWordIn(TextTable table, int column)
    {
        var texts = table.Rows.Select(row => $"{row[column]}").Append(table.Header[column]);
        return texts.SelectMany(text => text.Split(' ')).Max(word => word.Length);
    }

    private static void Write(Markup html, TextTable table, int[] columns)
    {
        var looks = columns.ToDictionary(column => column, column => LookOf(table, column));
        var fitsPhone = LettersAcross(table, columns) <= FewLetters && looks.Values.All(look => look.Length == 0);
        html.Tags(fitsPhone ? "<table>\n<thead><tr>" : "<table class=\"cards\">\n<thead><tr>");
        foreach (var column in columns)
        {
            html.Tags($"<th scope=\"col\"{looks[column]}>").Text(table.Header[column]);
            if (table.Meanings.ElementAtOrDefault(column) is { } meaning)
            {
                html.Tags(" ").Element("small", meaning);
            }

            html.Tags("</th>");
        }

        html.Tags("</tr></thead>\n<tbody>\n");
        foreach (var row in table.Rows)
        {
            // A bare number would not say what its card is about.
            var isNumber = $"{row[0]}" is [>= '0' and <= '9' or '-', ..];
            var heading = isNumber ? $" data-heading=\"{Markup.Escape(table.Header[0])}\"" : "";
            html.Tags($"<tr><th scope=\"row\"{heading}>");
            WriteCell(html, row[0]);
            html.Tags("</th>");
            foreach (var column in columns.Skip(1))
            {
                html.Tags($"<td data-heading=\"{Markup.Escape(table.Header[column])}\"{looks[column]}>");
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

        if (LongestWordIn(table, column) > LongestWord)
        {
            return " class=\"long\"";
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
                WriteMark(html, mark);
                break;
            case Link link:
                html.Tags($"<a href=\"#{link.Anchor}\">{Markup.Escape(link.Text)}</a>");
                break;
            default:
                html.Text($"{cell}");
                break;
        }
    }

    /// <summary>The shape stays with its number, and what follows that may go on the next line.</summary>
    private static void WriteMark(Markup html, Mark mark)
    {
        var words = mark.Level.Split(' ', count: 2);
        html.Tags($"<span class=\"mark {mark.Tone}\" title=\"{Markup.Escape(mark.Hint)}\">{mark.Shape} ");
        html.Text(words[0]).Tags("</span>");
        if (words is [_, var rest])
        {
            html.Tags(" ").Element("span", rest, $"mark {mark.Tone}");
        }
    }
}
