using System.Net;
using System.Text;
using Overton.Reports.Drawing;
using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>
/// One self-contained HTML page. Every method takes plain text, so nothing that a user wrote can become markup.
/// </summary>
internal sealed class Page
{
    public const string ModelCaveat =
        "These are results of a model (Klingborg, Mavor and Stewart, arXiv:2606.18226), "
        + "not measurements of people or platforms. "
        + "Ranges in brackets are 95% intervals. They cover chance between simulated runs, not the model being wrong.";

    public const string ExtensionCaveat =
        "This study uses Overton's own extensions of that model, so its results are not the paper's.";

    private const string ContentPolicy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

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
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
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

    public Page List(IEnumerable<ListItem> items)
    {
        Add("<ul>");
        foreach (var item in items)
        {
            var aside = string.IsNullOrEmpty(item.Aside) ? "" : $"<p class=\"faint\">{Escape(item.Aside)}</p>";
            Add($"<li><strong>{Escape(item.Lead)}</strong> {Escape(item.Text)}{aside}</li>");
        }

        return Add("</ul>");
    }

    public Page Table(TextTable table)
    {
        var headings = table.Header.Select(name => $"<th scope=\"col\">{Escape(name)}</th>");
        Add("<div class=\"scroll\" tabindex=\"0\"><table>");
        Add($"<tr>{string.Concat(headings)}</tr>");
        foreach (var row in table.Rows)
        {
            Add($"<tr>{string.Concat(row.Select(TableCell))}</tr>");
        }

        return Add("</table></div>");
    }

    public Page Figure(FigureImage image)
    {
        var source = $"data:{image.MediaType};base64,{Convert.ToBase64String(image.Bytes)}";
        var files = $"Files: figures/{image.Id}.svg, .pdf, .png and .csv.";
        Add($"<figure><img width=\"{image.Width}\" alt=\"{Escape(image.Title)}\" src=\"{source}\">");
        return Add($"<figcaption>{Escape(image.Caption)} {files}</figcaption></figure>");
    }

    public Page Folded(string summary, string code) =>
        Add($"<details><summary>{Escape(summary)}</summary><pre>{Escape(code)}</pre></details>");

    public void Save(OutputFolder folder) => folder.Write(OutputFiles.Page, $"{_html}</main>\n</html>\n");

    private static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string TableCell(object cell) =>
        cell is Tag tag
            ? $"<td><span class=\"tag {tag.Tone}\">{Escape(tag.Text)}</span></td>"
            : $"<td>{Escape($"{cell}")}</td>";

    private Page Add(string html)
    {
        _html.Append(html).Append('\n');
        return this;
    }
}
