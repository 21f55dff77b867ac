using System.Globalization;

namespace Overton.Studies;

/// <summary>One of several even parts of a study, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public string FileName => string.Create(CultureInfo.InvariantCulture, $"shard-{Index}-of-{Count}");
}
