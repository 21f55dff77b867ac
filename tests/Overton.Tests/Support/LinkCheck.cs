using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Overton.Tests;

/// <summary>Follows the links of all Markdown files under a root, and each mention of a page in other files.</summary>
public sealed partial class LinkCheck(string root)
{
    private static readonly MarkdownPipeline AsOnGitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private static readonly string[] TextEndings =
    [
        "",
        ".c",
        ".cff",
        ".cs",
        ".csproj",
        ".html",
        ".ipynb",
        ".js",
        ".md",
        ".props",
        ".py",
        ".R",
        ".Rd",
        ".sh",
        ".toml",
    ];

    // Fixtures are never edited, so they may name the pages of their own release.
    private static readonly string[] SkippedFolders =
    [
        ".git",
        ".venv",
        "artifacts",
        "bin",
        "dist",
        "Fixtures",
        "node_modules",
        "obj",
        "packages",
        "results",
    ];

    private readonly Dictionary<string, HashSet<string>> _anchorsByPage = [];

    public List<Link> All() => [.. TextFilesIn(root).Order(StringComparer.Ordinal).SelectMany(LinksIn)];

    public bool IsBroken(Link link)
    {
        var target = Path.Combine(root, link.Target);
        return !Path.Exists(target) || (link.Anchor != "" && !AnchorsOf(target).Contains(link.Anchor));
    }

    private static IEnumerable<string> TextFilesIn(string folder)
    {
        var files = Directory.GetFiles(folder).Where(file => TextEndings.Contains(Path.GetExtension(file)));
        var folders = Directory.GetDirectories(folder).Where(each => !SkippedFolders.Contains(Path.GetFileName(each)));
        return files.Concat(folders.SelectMany(TextFilesIn));
    }

    private IEnumerable<Link> LinksIn(string file)
    {
        var text = File.ReadAllText(file);
        var source = FromRoot(file);
        foreach (Match mention in Mention().Matches(text))
        {
            var anchor = mention.Groups["anchor"].Value.ToLowerInvariant().Replace(' ', '-');
            yield return new Link(source, mention.Groups["page"].Value, anchor);
        }

        if (Path.GetExtension(file) != ".md")
        {
            yield break;
        }

        var addresses = Markdown.Parse(text, AsOnGitHub).Descendants<LinkInline>().Select(link => link.Url);
        foreach (var address in addresses.Where(address => !address.Contains(':')))
        {
            var parts = address.Split('#', 2);
            var target = parts[0] == "" ? file : Path.Combine(Path.GetDirectoryName(file), parts[0]);
            yield return new Link(source, FromRoot(target), parts.ElementAtOrDefault(1) ?? "");
        }
    }

    private HashSet<string> AnchorsOf(string page)
    {
        if (!_anchorsByPage.TryGetValue(page, out var anchors))
        {
            var headings = Markdown.Parse(File.ReadAllText(page), AsOnGitHub).Descendants<HeadingBlock>();
            anchors = [.. headings.Select(heading => heading.GetAttributes().Id)];
            _anchorsByPage[page] = anchors;
        }

        return anchors;
    }

    private string FromRoot(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    /// <summary>A page's path outside a link, perhaps after a heading in quotes or before an anchor.</summary>
    [GeneratedRegex("""("(?<anchor>[\w ]+)" (in|of) )?(?<!\]\(|[\w/])(?<page>docs/[\w-]+\.md)(#(?<anchor>[\w-]+))?""")]
    private static partial Regex Mention();

    /// <summary>Paths are from the root. The anchor is empty in a link to a whole file.</summary>
    public sealed record Link(string Source, string Target, string Anchor)
    {
        public override string ToString() => $"{Source} -> {Target}#{Anchor}".TrimEnd('#');
    }
}
