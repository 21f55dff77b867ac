using System.Globalization;

namespace Overton.Studies.Layout;

/// <summary>One of several even parts of a study, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 1_000_000;

    public static Shard Whole { get; } = new(1, 1);

    public string FileName => string.Create(CultureInfo.InvariantCulture, $"shard-{Index}-of-{Count}");

    /// <summary>Reads "I/N"; null if that is no shard.</summary>
    public static Shard? Parse(string text)
    {
        if (
            text.Split('/') is not [var first, var second]
            || !int.TryParse(first, CultureInfo.InvariantCulture, out var index)
            || !int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        )
        {
            return null;
        }

        return index >= 1 && index <= count && count <= MaxCount ? new Shard(index, count) : null;
    }
}
