using Overton.Reports.Drawing;
using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>
/// One self-contained HTML page: a question, its answer, a table and a figure, and then folded sections. Every method
/// takes plain text, so nothing that a user wrote can become markup.
/// </summary>
internal sealed class Page(string title)
{
    public const string ModelCaveat =
        "These are results of a model (Klingborg, Mavor and Stewart, arXiv:2606.18226), "
        + "not measurements of people or platforms. "
        + "Ranges in brackets are 95% intervals. They cover chance between simulated runs, not the model being wrong.";

    public const string ExtensionCaveat =
        "This study uses Overton's own extensions of that model, so its results are not the paper's.";

    private const string ContentPolicy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    /// <summary>A screen that would shrink a figure's text below this gets the narrow layout.</summary>
    private const int LeastTextInPixels = 9;

    /// <summary>Both together, with a scroll bar.</summary>
    private const int SideMargins = 48;

    private readonly Markup _opening = new();
    private readonly Markup _folded = new();
    private readonly List<string> _sections = [];

    private Markup Html => _sections.Count == 0 ? _opening : _folded;

    public Page Question(string text) => Paragraph(text, "question");

    /// <summary>At most three plain sentences.</summary>
    public Page Answer(IEnumerable<string> sentences)
    {
        Html.Tags("<div class=\"answer\">\n");
        foreach (var sentence in sentences)
        {
            Paragraph(sentence);
        }

        Html.Tags("</div>\n");
        return this;
    }

    /// <summary>What follows is folded under this title, until the next section. The contents list it.</summary>
    public Page Section(string name)
    {
        _folded.Tags(_sections.Count == 0 ? "" : "</details>\n");
        _sections.Add(name);
        _folded.Tags($"<details class=\"section\"><summary><h2>{Markup.Escape(name)}</h2></summary>\n");

        // A browser unfolds a section when a link leads inside it.
        _folded.Tags($"<span id=\"section-{_sections.Count}\"></span>\n");
        return this;
    }

    /// <summary>The anchor, for a <see cref="Link"/>, never comes from a user's text.</summary>
    public Page Heading(string text, string? anchor = null)
    {
        var tag = _sections.Count == 0 ? "h2" : "h3";
        Html.Tags(anchor is null ? $"<{tag}>" : $"<{tag} id=\"{anchor}\">").Text(text).Tags($"</{tag}>\n");
        return this;
    }

    /// <summary>The look is "faint", "note", "warning" or plain. An empty text adds nothing.</summary>
    public Page Paragraph(string? text, string look = "")
    {
        if (!string.IsNullOrEmpty(text))
        {
            Html.Element("p", text, look).Tags("\n");
        }

        return this;
    }

    public Page List(IEnumerable<ListItem> items)
    {
        Html.Tags("<ul>\n");
        foreach (var item in items)
        {
            Html.Tags("<li>").Element("strong", item.Lead).Text($" {item.Text}");
            Paragraph(item.Aside, "faint");
            Html.Tags("</li>\n");
        }

        Html.Tags("</ul>\n");
        return this;
    }

    public Page Table(TextTable table)
    {
        TableMarkup.Write(Html, table);
        return this;
    }

    public Page Figure(FigureImage image)
    {
        var (wide, narrow) = (image.Wide, image.Narrow);
        var leastScreen = (int)(wide.Width * LeastTextInPixels / Lettering.SmallestSize) + SideMargins;
        Html.Tags($"<figure><picture><source media=\"screen and (max-width: {leastScreen}px)\" ");
        Html.Tags($"width=\"{narrow.Width}\" srcset=\"{narrow.ToAddress()}\">\n");
        Html.Tags($"<img width=\"{wide.Width}\" alt=\"{Markup.Escape(image.Title)}\" src=\"{wide.ToAddress()}\">");
        Html.Tags("</picture>\n");
        Html.Tags("<figcaption>").Text(image.Caption);
        foreach (var ending in (string[])["svg", "pdf", "png", "csv"])
        {
            Html.Tags($" <a href=\"{OutputFiles.Figures}/{image.Id}.{ending}\">{ending.ToUpperInvariant()}</a>");
        }

        Html.Tags("</figcaption></figure>\n");
        return this;
    }

    public Page Code(string code)
    {
        Html.Tags($"<pre>{Markup.Escape(code)}</pre>\n");
        return this;
    }

    public void Save(OutputFolder folder)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        folder.Write(
            OutputFiles.Page,
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <title>{Markup.Escape(title)}</title>
            <style>{style.ReadToEnd()}</style>
            <main>
            <h1>{Markup.Escape(title)}</h1>
            {_opening.ToHtml(folder.WillHold)}{Contents()}{_folded.ToHtml(folder.WillHold)}{(
                _sections.Count == 0 ? "" : "</details>"
            )}
            </main>
            </html>

            """
        );
    }

    private string Contents()
    {
        var links = _sections.Select((name, index) => $"<a href=\"#section-{index + 1}\">{Markup.Escape(name)}</a>");
        return _sections.Count < 2 ? "" : $"<nav aria-label=\"Contents\">{string.Join('\n', links)}</nav>\n";
    }
}
