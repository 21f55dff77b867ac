namespace Overton.Reports.Pages;

/// <summary>An item of a list: a lead in bold, plain text, then a fainter aside below. Any may be empty.</summary>
internal readonly record struct ListItem(string Lead, string Text, string Aside = "");
