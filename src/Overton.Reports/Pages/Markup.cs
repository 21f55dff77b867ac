using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Overton.Reports.Pages;

/// <summary>
/// HTML that keeps our tags apart from text, so that nothing that a user wrote can become a tag, and so that the files
/// which a text names can be linked once they are all known.
/// </summary>
internal sealed partial class Markup
{
    private readonly List<Part> _parts = [];

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>The caller has escaped whatever of a user's it holds.</summary>
    public Markup Tags(string html) => Add(new Part(html, IsText: false));

    public Markup Text(string text) => Add(new Part(text, IsText: true));

    public Markup Element(string tag, string text, string look = "") =>
        Tags(look.Length == 0 ? $"<{tag}>" : $"<{tag} class=\"{look}\">").Text(text).Tags($"</{tag}>");

    public string ToHtml(Func<string, bool> hasFile)
    {
        string Link(Match name) => hasFile(name.Value) ? $"<a href=\"{name.Value}\">{name.Value}</a>" : name.Value;

        var html = new StringBuilder();
        foreach (var part in _parts)
        {
            html.Append(part.IsText ? FileName().Replace(Escape(part.Content), Link) : part.Content);
        }

        return html.ToString();
    }

    /// <summary>
    /// It has no character that means anything in HTML or in an address, and cannot leave the folder.
    /// </summary>
    [GeneratedRegex(
        @"(?<![\w./-])(?:[a-zA-Z0-9_-]+/)*[a-zA-Z0-9_-]+\.(?:csv|parquet|toml|json|svg|pdf|png|html)(?![\w/-])"
    )]
    private static partial Regex FileName();

    private Markup Add(Part part)
    {
        _parts.Add(part);
        return this;
    }

    private readonly record struct Part(string Content, bool IsText);
}
