using System.Globalization;
using Overton.Settings;

namespace Overton.Studies.Syntax;

/// <summary>Where a value was written: a file and line, or an option such as "--set".</summary>
internal readonly record struct Place(string? Source, int Line = 0)
{
    public override string ToString() =>
        Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{Source}:{Line}") : Source ?? "";
}

/// <summary>A scenario before it is understood. TOML, JSON and --set all become this, so that one reader checks them all.</summary>
internal abstract record Node(Place Place);

/// <summary>A value as it was written. Numbers stay text until a key gives them a meaning, so that no digit is lost.</summary>
internal sealed record Scalar(string Text, bool Quoted, Place Place = default) : Node(Place)
{
    /// <summary>It follows from other keys. It is written for the reader's sake, and sets nothing.</summary>
    public bool IsImplied { get; init; }

    public static Scalar Of(object value) =>
        value switch
        {
            double or int or long => new(Convert.ToString(value, CultureInfo.InvariantCulture)!, false),
            ModelTime { Unit: TimeUnit.Post } time => new(
                time.Amount.ToString("0", CultureInfo.InvariantCulture),
                false
            ),
            _ => new(Domain.Format(value), true),
        };
}

internal sealed record ListNode(List<Node> Items, Place Place = default) : Node(Place);

/// <summary>Keys keep their order and ignore letter case.</summary>
internal sealed record Table(Place Place = default) : Node(Place)
{
    public OrderedDictionary<string, Node> Entries { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Node? this[string key]
    {
        get => Entries.GetValueOrDefault(key);
        set
        {
            if (value is not null)
            {
                Entries[key] = value;
            }
        }
    }

    /// <summary>A copy that lacks these keys.</summary>
    public Table Without(params IEnumerable<string> keys)
    {
        var copy = new Table(Place);
        foreach (var (key, node) in Entries.ExceptBy(keys, entry => entry.Key, StringComparer.OrdinalIgnoreCase))
        {
            copy[key] = node;
        }

        return copy;
    }

    public Node? Take(string key) => Entries.Remove(key, out var node) ? node : null;
}
