namespace Overton.Reports.Pages;

/// <summary>An item of a list: a lead in bold, then plain text. Either may be empty.</summary>
internal readonly record struct ListItem(string Lead, string Text);
