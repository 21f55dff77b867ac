namespace Overton.Studies.Syntax;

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
