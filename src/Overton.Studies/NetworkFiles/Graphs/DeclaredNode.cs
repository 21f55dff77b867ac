namespace Overton.Studies.NetworkFiles;

/// <summary>A node as a file declares it.</summary>
/// <param name="line">For messages.</param>
/// <param name="nameAttributes">The attributes that can give its name, the best first.</param>
internal sealed class DeclaredNode(int line, string[] nameAttributes)
{
    private int _nameRank = int.MaxValue;

    public int Line => line;

    public string? Id { get; set; }

    public string? Name { get; private set; }

    public string? NameAttribute { get; private set; }

    /// <summary>Whether it holds other nodes.</summary>
    public bool IsGroup { get; set; }

    /// <summary>Its side of a two-mode network, as NetworkX (bipartite) and igraph (type) mark it.</summary>
    public bool? Side { get; private set; }

    public string? SideAttribute { get; private set; }

    public void Set(string attribute, string value)
    {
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
