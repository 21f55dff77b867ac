namespace Overton.Reports.Pages;

/// <summary>A word in a table that is shown as a coloured label: "good", "mixed", "bad" or plain.</summary>
internal sealed record Tag(string Text, string Tone)
{
    public override string ToString() => Text;
}
