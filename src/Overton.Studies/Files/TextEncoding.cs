using System.Text;
using System.Text.Unicode;

namespace Overton.Studies.Files;

/// <summary>The encoding of some bytes, and how sure that is.</summary>
/// <param name="Encoding">What to read them as.</param>
/// <param name="IsAssumed">Nothing shows it: the bytes are no Unicode, and any legacy code page would fit them.</param>
internal sealed record TextEncoding(Encoding Encoding, bool IsAssumed = false)
{
    private static readonly Encoding[] WithMarks =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public string Name => Encoding.WebName;

    /// <summary>
    /// A byte-order mark decides; then the zero bytes of UTF-16; then UTF-8 if it is valid; else Windows-1252.
    /// </summary>
    public static TextEncoding Detect(byte[] bytes) =>
        bytes switch
        {
            _ when Marked(bytes) is { } marked => new(marked),
            [> 0, 0, ..] => new(Encoding.Unicode),
            [0, > 0, ..] => new(Encoding.BigEndianUnicode),
            _ when Utf8.IsValid(bytes) => new(Encoding.UTF8),
            _ => new(Named("windows-1252")!, IsAssumed: true),
        };

    /// <summary>The encoding whose byte-order mark the bytes start with, if any.</summary>
    public static Encoding? Marked(byte[] bytes) =>
        Array.Find(WithMarks, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));

    /// <summary>Takes the names that the web, R and Python use; null for any other.</summary>
    public static Encoding? Named(string name)
    {
        var plain = name.Trim().ToLowerInvariant().Replace('_', '-');
        plain = plain switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "latin-1" => "latin1",
            "mac-roman" or "macroman" => "macintosh",
            _ => plain,
        };
        try
        {
            if (plain.StartsWith("cp", StringComparison.Ordinal) && int.TryParse(plain[2..], out var page) && page > 0)
            {
                return CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
            }

            return CodePagesEncodingProvider.Instance.GetEncoding(plain) ?? Encoding.GetEncoding(plain);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Judges each stretch of bytes outside ASCII as a whole, since a part is often valid by chance.</summary>
    public static Utf8Evidence WeighUtf8(ReadOnlySpan<byte> bytes)
    {
        var evidence = default(Utf8Evidence);
        var rest = bytes;
        while (rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is var next and >= 0)
        {
            rest = rest[next..];
            var length = rest.IndexOfAnyInRange((byte)0, (byte)127) is var end and >= 0 ? end : rest.Length;
            if (Utf8.IsValid(rest[..length]))
            {
                evidence = evidence with { Valid = evidence.Valid + 1 };
            }
            else
            {
                var line = evidence.Strays == 0 ? bytes[..^rest.Length].Count((byte)'\n') + 1 : evidence.FirstStrayLine;
                evidence = new Utf8Evidence(evidence.Valid, evidence.Strays + 1, line);
            }

            rest = rest[length..];
        }

        return evidence;
    }

    public StreamReader Open(byte[] bytes) =>
        new(new MemoryStream(bytes), Encoding, detectEncodingFromByteOrderMarks: true);

    /// <summary>Whether every byte is a part of some character.</summary>
    public bool Fits(byte[] bytes)
    {
        var strict = (Encoding)Encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            strict.GetCharCount(bytes);
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}

/// <summary>
/// Stretches beyond ASCII that are valid UTF-8, those that are not, and the line of the first of those.
/// </summary>
internal readonly record struct Utf8Evidence(int Valid, int Strays, int FirstStrayLine);
