using Overton.Settings;
using Overton.Studies.Judging;

namespace Overton.Reports.Pages;

/// <summary>Words in a table that are shown as a coloured label: "good", "mixed", "bad" or plain.</summary>
internal sealed record Tag(string Text, string Tone)
{
    /// <summary>What follows the label, as plain text.</summary>
    public string Rest { get; init; } = "";

    public static Tag Of(Verdict verdict)
    {
        var effect = VerdictWords.Effect(verdict);
        return new Tag(effect, Words.Of(verdict.Tone)) { Rest = verdict.Text[effect.Length..] };
    }

    public override string ToString() => Text + Rest;
}
