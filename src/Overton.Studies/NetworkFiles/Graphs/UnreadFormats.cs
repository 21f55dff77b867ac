using System.Globalization;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Names the formats that are not read, so that none of them is taken for an edge list.</summary>
internal sealed partial class UnreadFormats : INetworkFormat
{
    private const string ByGephi = "open it in Gephi, and export it as GraphML";
    private const string AsCsv = "save its edges as CSV, or the graph as GraphML";

    /// <summary>Text has a stray control character at most; about one in nine random bytes is one.</summary>
    private const int CharactersPerControl = 20;

    public string? Name => null;

    public bool Recognises(NetworkInput input) => !input.IsWorkbook && Identify(input) is not null;

    public void Read(NetworkInput input, EdgeCollector edges)
    {
        var format = Identify(input)!;
        throw edges.Refusal(0, $"this is {format.Name}, which is not read; {format.WayOut}");
    }

    private static Unread? Identify(NetworkInput input) => IdentifyBinary(input) ?? IdentifyText(input);

    private static Unread? IdentifyBinary(NetworkInput input) =>
        input.Bytes switch
        {
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not 9, ..] => new("a Parquet file", AsCsv),
            [(byte)'A', (byte)'R', (byte)'R', (byte)'O', (byte)'W', (byte)'1', 0, ..] => new("a Feather file", AsCsv),
            [(byte)'X', (byte)'\n', 0, 0, ..] => new("an R data file (RDS)", AsCsv),
            [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', (byte)'X', ..] => new("an R data file (RData)", AsCsv),
            [0x80, >= 2 and <= 5, not 0, ..] when IsBinary(input.Head) => new("a Python pickle", AsCsv),
            [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', ..] => new("a NumPy array", AsCsv),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => new("an old or encrypted Office file (.xls)", "save it as .xlsx or CSV"),
            _ when input.InnerName.EndsWith(".gephi", StringComparison.Ordinal) => new("a Gephi project", ByGephi),
            _ when IsBinary(input.Head) => new("a binary file", AsCsv),
            _ => null,
        };

    private static Unread? IdentifyText(NetworkInput input) =>
        input.Head switch
        {
            var head when Gdf().IsMatch(head) => new("GDF (GUESS)", ByGephi),
            var head when Dl().IsMatch(head) => new("DL (UCINET)", ByGephi),
            var head when Dot().IsMatch(head) => new("DOT (Graphviz)", ByGephi),
            var head when head.StartsWith("LEDA.GRAPH", StringComparison.Ordinal) => new("LEDA", AsCsv),
            var head when head.StartsWith("(tlp \"", StringComparison.Ordinal) => new("TLP (Tulip)", ByGephi),
            var head when Html().IsMatch(head) => new("a web page (HTML)", "download the network's own file"),
            ['<', ..] head when head.Contains("<gephiFile", StringComparison.Ordinal) => new(
                "a Gephi project",
                ByGephi
            ),
            var head when Xml().IsMatch(head) => new("XML other than GraphML or GEXF", AsCsv),
            _ when IsLgl(input) => new("LGL", "read it with igraph, and write it as GraphML"),
            _ => null,
        };

    private static bool IsBinary(string head)
    {
        var controls = head.Count(letter => letter < ' ' && !char.IsWhiteSpace(letter));
        return controls > 2 && controls * CharactersPerControl > head.Length;
    }

    /// <summary>
    /// LGL has "# name" above each person's neighbours, which may have weights. An edge list with comments can look
    /// the same, but has no line of one word, and its comments are not the names of its people.
    /// </summary>
    private static bool IsLgl(NetworkInput input)
    {
        if (!input.Head.StartsWith("# ", StringComparison.Ordinal))
        {
            return false;
        }

        // The head may end in the middle of a line.
        var lines = input.Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).AsEnumerable();
        var rows = (input.Head.EndsWith('\n') ? lines : lines.SkipLast(1))
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(row => row.Length > 0)
            .ToList();
        var headings = rows.Where(row => row is ["#", _]).Select(row => row[1]).ToHashSet();
        var neighbours = rows.FindAll(row => row is not ["#", _]);
        if (neighbours.Count == 0 || !neighbours.TrueForAll(IsLglNeighbour))
        {
            return false;
        }

        var hasLaterHeading = rows.SkipWhile(row => row[0] == "#").Any(row => row[0] == "#");
        return input.InnerName.EndsWith(".lgl", StringComparison.Ordinal)
            || (hasLaterHeading && neighbours.Exists(row => row.Length == 1 || headings.Contains(row[0])));
    }

    private static bool IsLglNeighbour(string[] row) =>
        row switch
        {
            [var name] => !name.AsSpan().ContainsAny(",;|#"),
            [_, var weight] => double.TryParse(weight, NumberStyles.Float, CultureInfo.InvariantCulture, out _),
            _ => false,
        };

    [GeneratedRegex("""\A"?(?:node|edge)def>""", RegexOptions.IgnoreCase)]
    private static partial Regex Gdf();

    [GeneratedRegex(
        @"\Adl(?:[\s,]+(?:n[rcm]?|format)\s*=|[ \t]*[\r\n]|\s+n\s+\d+[\s\S]*\bdata:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Dl();

    /// <summary>The braces must not be those of a NetworkX edge list, as in: graph node {'weight': 1}.</summary>
    [GeneratedRegex(
        """\A(?>\s+|(?:#|//)[^\r\n]*|/\*[\s\S]*?\*/)*(?:strict\s+)?(?:di)?graph"""
            + """(?:\s*"[^"]*"|\s+[\w.]+)?\s*\{(?!\}|'|"\w+": )""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Dot();

    [GeneratedRegex(@"\A(?><\?xml[^>]*>|<!--[\s\S]*?-->|\s+)*<(?:!doctype\s+)?html[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex Html();

    /// <summary>Ids in angle brackets are no XML, so a bare first tag must be closed somewhere.</summary>
    [GeneratedRegex("""\A<(?:\?xml|!--|!DOCTYPE|[\w:.-]+\s+[\w:.-]+\s*=\s*["']|[\w:.-]+>[\s\S]*(?:</\w|["']\s*/>))""")]
    private static partial Regex Xml();

    private sealed record Unread(string Name, string WayOut);
}
