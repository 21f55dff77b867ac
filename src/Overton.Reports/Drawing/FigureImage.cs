namespace Overton.Reports.Drawing;

/// <summary>A painted figure, as a page embeds it: laid out for a desktop, and again for a phone.</summary>
internal sealed record FigureImage(string Id, string Title, string Caption, Picture Wide, Picture Narrow);

/// <summary>The width is that of its layout, at which a unit of its font sizes is a pixel.</summary>
internal sealed record Picture(string MediaType, byte[] Bytes, int Width)
{
    public string ToAddress() => $"data:{MediaType};base64,{Convert.ToBase64String(Bytes)}";
}
