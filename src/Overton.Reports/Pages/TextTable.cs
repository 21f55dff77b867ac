namespace Overton.Reports.Pages;

/// <summary>A table of texts and tags, for a page or the terminal.</summary>
internal sealed record TextTable(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<object>> Rows);
