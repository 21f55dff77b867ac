using Overton.Settings;
using Overton.Studies.Judging;

namespace Overton.Reports.Pages;

/// <summary>A word in a table that is shown as a coloured label: "good", "mixed", "bad" or plain.</summary>
internal sealed record Tag(string Text, string Tone)
{
    public static Tag Of(Verdict verdict) => new(verdict.Text, Words.Of(verdict.Tone));

    public override string ToString() => Text;
}
