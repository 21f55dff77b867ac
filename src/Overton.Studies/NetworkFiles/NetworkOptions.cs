namespace Overton.Studies.NetworkFiles;

/// <summary>What a line "A B" means.</summary>
internal enum Direction
{
    /// <summary>A's posts reach B.</summary>
    Reaches,

    /// <summary>A follows B, so B's posts reach A.</summary>
    Follows,

    Undirected,
}

/// <summary>How to read a network file. What is null is taken from the file.</summary>
internal sealed record NetworkOptions(Direction? Direction = null, bool? Weighted = null, bool? Header = null)
{
    /// <summary>The name of one of <see cref="NetworkFormats"/>.</summary>
    public string? Format { get; init; }

    /// <summary>With <see cref="ToColumn"/>, the columns of ids.</summary>
    public Choice? FromColumn { get; init; }

    public Choice? ToColumn { get; init; }

    /// <summary>The column, or the edge attribute, that holds the weights.</summary>
    public Choice? Weight { get; init; }

    public Choice? Sheet { get; init; }

    /// <summary>A name that <see cref="Files.TextEncoding.Named"/> knows.</summary>
    public string? Encoding { get; init; }
}

/// <summary>
/// A column, attribute or sheet that the user chose: by its name, or by its number from 1. The other is null.
/// </summary>
internal sealed record Choice(string? Name, int? Number)
{
    public override string ToString() => Name ?? FormattableString.Invariant($"{Number}");
}
