using System.Text;
using System.Text.RegularExpressions;
using Overton.Studies.Files;

namespace Overton.Studies.NetworkFiles;

/// <summary>A network file's bytes, and the one place where they become text.</summary>
/// <param name="name">As messages give it.</param>
/// <param name="bytes">Out of any archive.</param>
/// <param name="options">The user's.</param>
internal sealed partial class NetworkInput(string name, byte[] bytes, NetworkOptions options)
{
    private const int HeadLength = 8192;

    private TextEncoding? _encoding;
    private bool _hasShortLines;

    public string Name => name;

    /// <summary>The name to judge a format by: in lower case, and that of the file inside any archive.</summary>
    public string InnerName { get; init; } = name.ToLowerInvariant();

    public byte[] Bytes => bytes;

    public NetworkOptions Options => options;

    /// <summary>Whether the bytes are an .xlsx file, whose unpacked size has been checked.</summary>
    public bool IsWorkbook { get; init; }

    /// <summary>
    /// The first few thousand characters, from the first that is no space. For recognising; it never refuses.
    /// </summary>
    public string Head => field ??= ReadHead();

    public bool IsEncodingAssumed => _encoding is { IsAssumed: true };

    /// <summary>Which encoding <see cref="OpenText"/> used; null if it was never called.</summary>
    public string? EncodingNote =>
        _encoding switch
        {
            null => null,
            { IsAssumed: true } =>
                $"encoding {_encoding.Name} assumed, since it is no Unicode (the option encoding names another)",
            _ => $"encoding {_encoding.Name}",
        };

    /// <exception cref="InputException">The bytes are in no one encoding, or pass <see cref="LineLimits"/>.</exception>
    public StreamReader OpenText()
    {
        if (_encoding is null)
        {
            LineLimits.For(name, bytes).Check(bytes);
            _encoding = ChooseEncoding();
        }

        return _encoding.Open(bytes);
    }

    /// <summary>For a reader that holds a whole line, even one that is full of brackets.</summary>
    public StreamReader OpenLines()
    {
        if (!_hasShortLines)
        {
            new LineLimits(name, isNested: false).Check(bytes);
            _hasShortLines = true;
        }

        return OpenText();
    }

    [GeneratedRegex("""\A<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")]
    private static partial Regex XmlDeclaration();

    private string ReadHead()
    {
        using var text = (Given() ?? TextEncoding.Detect(bytes)).Open(bytes);
        var head = new char[HeadLength];
        return head.AsSpan(0, text.ReadBlock(head)).TrimStart().TrimStart('\uFEFF').ToString();
    }

    private TextEncoding? Given() =>
        options.Encoding is { } given ? new TextEncoding(TextEncoding.Named(given)!) : null;

    private TextEncoding ChooseEncoding()
    {
        var encoding = Given() ?? Detect();
        if (TextEncoding.Marked(bytes) is { } marked && marked.CodePage != encoding.Encoding.CodePage)
        {
            if (!marked.WebName.StartsWith(encoding.Name, StringComparison.Ordinal))
            {
                throw InputException.In(
                    name,
                    $"it is marked as {marked.WebName}, not {encoding.Name}; remove the option encoding"
                );
            }

            encoding = new TextEncoding(marked);
        }

        if (!encoding.Fits(bytes))
        {
            int? line = encoding.Encoding is UTF8Encoding ? TextEncoding.WeighUtf8(bytes).FirstStrayLine : null;
            throw InputException.At(
                name,
                line,
                $"some bytes are not valid in the encoding {encoding.Name}; save the whole file as UTF-8"
            );
        }

        return encoding;
    }

    /// <summary>
    /// Valid Unicode outranks an XML declaration, which an editor leaves as it was when it saves the file anew.
    /// </summary>
    private TextEncoding Detect()
    {
        var detected = TextEncoding.Detect(bytes);
        if (!detected.IsAssumed)
        {
            return detected;
        }

        var declared = TextEncoding.Named(XmlDeclaration().Match(Head).Groups[1].Value);
        if (declared is not (null or UTF8Encoding or UnicodeEncoding))
        {
            return new TextEncoding(declared);
        }

        // A legacy code page forms valid UTF-8 now and then, but never as often as not.
        var evidence = TextEncoding.WeighUtf8(bytes);
        if (evidence.Valid == 0)
        {
            return detected;
        }

        var advice =
            evidence.Valid >= evidence.Strays
                ? "mend that line, and save the whole file as UTF-8"
                : "save the whole file as UTF-8, or if it is all in one code page, name that with the option encoding";
        throw InputException.At(
            name,
            evidence.FirstStrayLine,
            "this line is not UTF-8, but other text is, " + $"so the encoding looks mixed; {advice}"
        );
    }
}
