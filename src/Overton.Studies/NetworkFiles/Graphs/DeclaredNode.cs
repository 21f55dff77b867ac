namespace Overton.Studies.NetworkFiles;

/// <summary>A node as a file declares it.</summary>
/// <param name="line">For messages.</param>
/// <param name="nameAttributes">The attributes that can give its name, the best first.</param>
internal sealed class DeclaredNode(int line, string[] nameAttributes)
{
    private const int LongestJoinedValue = 200;

    private readonly Dictionary<string, string> _attributes = [];
    private int _nameRank = int.MaxValue;

    public int Line => line;

    public string? Id { get; set; }

    public string? Name { get; private set; }

    public string? NameAttribute { get; private set; }

    /// <summary>What tables call it: its name, made unique, or else its id.</summary>
    public string ShownAs
    {
        get => field ?? Id!;
        set;
    }

    /// <summary>The id that the file gives it, where the edges name it by its place.</summary>
    public string? OwnId { get; set; }

    public IReadOnlyDictionary<string, string> Attributes => _attributes;

    /// <summary>Whether it holds other nodes.</summary>
    public bool IsGroup { get; set; }

    /// <summary>Its side of a two-mode network, as NetworkX (bipartite) and igraph (type) mark it.</summary>
    public bool? Side { get; private set; }

    public string? SideAttribute { get; private set; }

    /// <summary>An attribute that says nothing of its name or side. No one of several values is taken alone.</summary>
    public void Keep(string attribute, string value)
    {
        if (string.IsNullOrWhiteSpace(value) || _attributes.TryAdd(attribute, value))
        {
            return;
        }

        var earlier = _attributes[attribute];
        if (earlier != value && earlier.Length <= LongestJoinedValue)
        {
            _attributes[attribute] = $"{earlier} and {value}";
        }
    }

    public void Set(string attribute, string value)
    {
        Keep(attribute, value);
        if (attribute is "bipartite" or "type" && Flag.Parse(value) is { } side)
        {
            Side = side;
            SideAttribute = attribute;
        }

        var rank = Array.FindIndex(nameAttributes, name => name.Equals(attribute, StringComparison.OrdinalIgnoreCase));
        if (rank >= 0 && rank < _nameRank && !string.IsNullOrWhiteSpace(value))
        {
            _nameRank = rank;
            Name = value.Trim();
            NameAttribute = attribute;
        }
    }
}
