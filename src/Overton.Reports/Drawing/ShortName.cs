using System.Text.RegularExpressions;
using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>A name, and the text that stands for it where there is little room.</summary>
internal sealed partial record ShortName(string Full, string Drawn)
{
    private const string Gap = "…";

    /// <summary>
    /// In at most so many characters. What names share goes first, and different names never get the same text.
    /// </summary>
    public static List<ShortName> Of(IReadOnlyList<string> names, int most)
    {
        var distinct = names.Distinct().ToList();
        Dictionary<string, string> drawn = [];
        foreach (var family in distinct.GroupBy(name => Say.Short(WordsOf(name)[0], most / 2)))
        {
            List<string> alike = [.. family];
            var shared = alike.Select(WordsOf).Aggregate((some, others) => [.. some.Intersect(others)]);
            var sharedStart = alike.Min(name => name.AsSpan().CommonPrefixLength(alike[0]));
            foreach (var name in alike)
            {
                var needsNoCare = name.Length <= most || alike.Count == 1;
                drawn[name] = needsNoCare ? Say.Short(name, most) : WhatDiffers(name, shared, sharedStart, most);
            }
        }

        var uses = drawn.Values.CountBy(text => text).ToDictionary();
        foreach (var (index, name) in distinct.Index())
        {
            if (drawn[name] != name && uses[drawn[name]] > 1)
            {
                drawn[name] = Say.Short($"[{index + 1}] {drawn[name]}", most);
            }
        }

        return [.. names.Select(name => new ShortName(name, drawn[name]))];
    }

    private static string WhatDiffers(string name, string[] sharedWords, int sharedStart, int most)
    {
        var words = WordsOf(name);
        string Keeping(int leading)
        {
            var text = "";
            foreach (var (index, word) in words.Index())
            {
                var isKept = index < leading || !sharedWords.Contains(word);
                text += isKept ? word : (text.EndsWith(Gap, StringComparison.Ordinal) ? "" : Gap);
            }

            return text;
        }

        // One long word may differ only near its end.
        const int Context = 4;
        var start = Math.Max(0, sharedStart - Context);
        var rest = start == 0 ? name : Gap + name[(char.IsLowSurrogate(name[start]) ? start - 1 : start)..];
        string[] choices = [Keeping(leading: 1), Keeping(leading: 0)];
        return Array.Find(choices, text => text.Length <= most && text != Gap) ?? Say.Short(rest, most);
    }

    /// <summary>Each starts with what parts it from the one before.</summary>
    private static string[] WordsOf(string name) => WordStarts().Split(name);

    [GeneratedRegex(@"(?<=.)(?=[ _/\\]|\.[a-z]+$)")]
    private static partial Regex WordStarts();
}
