using System.Text;
using System.Text.RegularExpressions;

namespace Overton.Reports.Drawing;

/// <summary>
/// Gives numbered labels to the names that one figure cannot show: those that the built-in font cannot write, and arms'
/// names that would be cut. Unlike the system's fonts, this gives the same figure on every machine.
/// </summary>
internal sealed class NameKey
{
    private readonly Dictionary<string, Label> _arms = [];
    private readonly Dictionary<string, Label> _others = [];
    private readonly Dictionary<string, string> _drawn = [];
    private readonly List<Label> _used = [];
    private readonly Regex? _armNames;

    public NameKey(IReadOnlyList<string> armNames)
    {
        var shortNames = ShortName.Of(armNames, RowPanel.LongestName - $"[arm {armNames.Count}] ".Length);
        foreach (var (index, name) in armNames.Index())
        {
            var tag = $"[arm {index + 1}]";
            if (!name.EnumerateRunes().All(CanWrite))
            {
                _arms[name] = new Label(name, tag, tag);
            }
            else if (name.Length > RowPanel.LongestName)
            {
                _arms[name] = new Label(name, tag, $"{tag} {shortNames[index].Drawn}");
            }
        }

        if (_arms.Count > 0)
        {
            var longestFirst = _arms.Keys.OrderByDescending(name => name.Length);
            _armNames = new Regex(string.Join('|', longestFirst.Select(Regex.Escape)));
        }
    }

    public bool IsUsed => _used.Count > 0;

    /// <summary>
    /// What the labels given so far stand for. Each name is isolated, so that one written from right to left does not
    /// reorder its neighbours.
    /// </summary>
    public string Sentence =>
        $"Key: {string.Join("; ", _used.Select(label => $"{label.Tag} is \u2068{label.Name}\u2069"))}.";

    /// <summary>The text as it is drawn.</summary>
    public string Relabel(string text)
    {
        // A table repeats a few texts in very many rows.
        if (!_drawn.TryGetValue(text, out var drawn))
        {
            drawn = _drawn[text] = WithLabels(text);
        }

        return drawn;
    }

    private string WithLabels(string text)
    {
        var labelled = _armNames?.Replace(text, match => Use(_arms[match.Value])) ?? text;
        int? first = null;
        var end = 0;
        var position = 0;
        foreach (var letter in labelled.EnumerateRunes())
        {
            if (!CanWrite(letter))
            {
                first ??= position;
                end = position + letter.Utf16SequenceLength;
            }

            position += letter.Utf16SequenceLength;
        }

        if (first is not { } start)
        {
            return labelled;
        }

        var name = labelled[start..end];
        var tag = $"[name {_others.Count + 1}]";
        _others.TryAdd(name, new Label(name, tag, tag));
        return labelled[..start] + Use(_others[name]) + labelled[end..];
    }

    private static bool CanWrite(Rune letter)
    {
        if (letter.IsAscii)
        {
            return !Rune.IsControl(letter);
        }

        // The font has Hebrew letters, but they would be written from left to right.
        var isRightToLeft = letter.Value is (>= 0x590 and <= 0x8ff) or (>= 0xfb1d and <= 0xfdff);
        using var font = Lettering.Font(Lettering.LabelSize);
        return !isRightToLeft && font.ContainsGlyph(letter.Value);
    }

    private string Use(Label label)
    {
        if (!_used.Contains(label))
        {
            _used.Add(label);
        }

        return label.Drawn;
    }

    private sealed record Label(string Name, string Tag, string Drawn);
}
