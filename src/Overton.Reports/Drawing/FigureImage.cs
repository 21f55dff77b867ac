namespace Overton.Reports.Drawing;

/// <summary>A painted figure, as a page embeds it.</summary>
internal sealed record FigureImage(string Id, string Title, string Caption, string MediaType, byte[] Bytes, int Width);
