using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Refuses endless lines as the bytes go by, before anything has to hold them.</summary>
/// <param name="file">For messages.</param>
/// <param name="isNested">XML, JSON and GML may be one line, so there a bracket ends a stretch too.</param>
internal sealed partial class LineLimits(string file, bool isNested)
{
    public const int MaxLineMegabytes = 8;
    public const int MaxLineBytes = MaxLineMegabytes << 20;
    public const int MaxLines = 50_000_000;

    /// <summary>Shorter than the longest line, so that only lines which cross blocks need measuring.</summary>
    private const int BlockBytes = 1 << 16;

    private static readonly SearchValues<byte> LineEnds = SearchValues.Create("\r\n"u8);
    private static readonly SearchValues<byte> Brackets = SearchValues.Create("\r\n<>[]{}"u8);

    private int _length;
    private int _feeds;
    private int _returns;

    private int LinesEnded => Math.Max(_feeds, _returns);

    /// <summary>Judges by the first bytes which kind of text this is.</summary>
    public static LineLimits For(string file, ReadOnlySpan<byte> bytes)
    {
        var head = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, BlockBytes)]).Replace("\0", "");
        return new LineLimits(file, Nested().IsMatch(head));
    }

    /// <summary>Takes the next bytes of the file.</summary>
    public void Check(ReadOnlySpan<byte> bytes)
    {
        for (var start = 0; start < bytes.Length; start += BlockBytes)
        {
            CheckBlock(bytes.Slice(start, Math.Min(BlockBytes, bytes.Length - start)));
        }
    }

    private void CheckBlock(ReadOnlySpan<byte> block)
    {
        var ends = isNested ? Brackets : LineEnds;
        var firstEnd = block.IndexOfAny(ends);
        _length += firstEnd < 0 ? block.Length : firstEnd;
        if (_length > MaxLineBytes)
        {
            var what = isNested ? "a value on this line" : "this line";
            throw InputException.At(file, LinesEnded + 1, $"{what} is too long; allowed: up to {MaxLineMegabytes} MB");
        }

        _length = firstEnd < 0 ? _length : block.Length - 1 - block.LastIndexOfAny(ends);
        _feeds += block.Count((byte)'\n');
        _returns += block.Count((byte)'\r');
        if (LinesEnded > MaxLines)
        {
            throw InputException.In(file, $"too many lines; allowed: up to {MaxLines}");
        }
    }

    /// <summary>A bracket after any byte-order mark, or the start of GML.</summary>
    [GeneratedRegex(@"\A[\s\xEF\xBB\xBF\xFE\xFF]*[<\[{]|\bgraph\s*\[", RegexOptions.IgnoreCase)]
    private static partial Regex Nested();
}
