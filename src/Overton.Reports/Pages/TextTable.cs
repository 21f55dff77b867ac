namespace Overton.Reports.Pages;

/// <summary>A table of texts, tags and links, for a page or the terminal.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<object>> Rows)
{
    /// <summary>By column, what its heading means. A page puts that under the heading.</summary>
    public IReadOnlyList<string?> Meanings { get; init; } = [];

    /// <summary>The columns of prose. A narrow screen gives each a whole line.</summary>
    public IReadOnlyList<int> Prose { get; init; } = [];

    /// <summary>
    /// The columns after the first, in the sets that the terminal prints apart; empty if it may choose.
    /// </summary>
    public IReadOnlyList<int[]> Parts { get; init; } = [];
}

/// <summary>A cell that leads to another place on its page.</summary>
internal sealed record Link(string Text, string Anchor)
{
    public override string ToString() => Text;
}

/// <summary>A level with a shape that says how it compares. The hint spells that out.</summary>
internal sealed record Mark(char Shape, string Level, string Tone, string Hint)
{
    public override string ToString() => $"{Shape} {Level}";
}
