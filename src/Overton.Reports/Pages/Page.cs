using System.Net;
using System.Text;
using Overton.Reports.Drawing;
using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>A word in a table that is shown as a coloured label: "good", "mixed", "bad" or plain.</summary>
internal sealed record Tag(string Text, string Tone)
{
    public override string ToString() => Text;
}

/// <summary>A table of texts and tags, for a page or the terminal.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<object>> Rows);

/// <summary>One self-contained HTML page. Every method takes plain text, so nothing that a user wrote can become markup.</summary>
internal sealed class Page
{
    public const string ModelCaveat =
        "These are results of a model (Klingborg, Mavor and Stewart, arXiv:2606.18226), not measurements of people or platforms. "
        + "Ranges in brackets are 95% intervals. They cover chance between simulated runs, not the model being wrong.";

    public const string ExtensionCaveat =
        "This study uses Overton's own extensions of that model, so its results are not the paper's.";

    private readonly StringBuilder _html = new();

    public Page(string title)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        _html.Append(
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            <main>
            <h1>{Escape(title)}</h1>

            """
        );
    }

    public Page Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    /// <summary>The look is "faint", "note", "warning" or plain.</summary>
    public Page Paragraph(string text, string look = "") => Add($"<p class=\"{look}\">{Escape(text)}</p>");

    public Page List(IEnumerable<(string Lead, string Text)> items) =>
        Add(
            $"<ul>{string.Concat(items.Select(item => $"\n<li><strong>{Escape(item.Lead)}</strong> {Escape(item.Text)}</li>"))}\n</ul>"
        );

    public Page Table(TextTable table)
    {
        Add(
            $"<div class=\"scroll\" tabindex=\"0\"><table>\n<tr>{string.Concat(table.Header.Select(name => $"<th scope=\"col\">{Escape(name)}</th>"))}</tr>"
        );
        foreach (var row in table.Rows)
        {
            Add(
                $"<tr>{string.Concat(row.Select(cell => $"<td>{(cell is Tag tag ? $"<span class=\"tag {tag.Tone}\">{Escape(tag.Text)}</span>" : Escape($"{cell}"))}</td>"))}</tr>"
            );
        }

        return Add("</table></div>");
    }

    public Page Figure(FigureImage image) =>
        Add(
            $"<figure><img width=\"{image.Width}\" alt=\"{Escape(image.Title)}\" src=\"data:{image.MediaType};base64,{Convert.ToBase64String(image.Bytes)}\">\n"
                + $"<figcaption>{Escape(image.Caption)} Files: figures/{image.Id}.svg, .png and .csv.</figcaption></figure>"
        );

    public Page Folded(string summary, string code) =>
        Add($"<details><summary>{Escape(summary)}</summary><pre>{Escape(code)}</pre></details>");

    public void Save(OutputFolder folder) => folder.Write(OutputFiles.Page, $"{_html}</main>\n</html>\n");

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private Page Add(string html)
    {
        _html.Append(html).Append('\n');
        return this;
    }
}
