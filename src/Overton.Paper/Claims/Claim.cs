using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Settings;

namespace Overton.Paper.Claims;

/// <summary>A claim of the paper, in our words, beside what we measured.</summary>
/// <param name="Id">Its name within its experiment.</param>
/// <param name="Text">What is claimed, and in brackets how we measure it.</param>
internal sealed record Claim(string Id, string Text)
{
    /// <summary>Where the paper makes it. Left out, it is the place of its <see cref="Experiments.Finding"/>.</summary>
    public string? Place { get; init; }

    /// <summary>The paper's number, or its answer in a word or two.</summary>
    public string Paper { get; init; } = "yes";

    public Reading? Ours { get; init; }

    /// <summary>Null if the paper's text is not enough to test it; <see cref="Text"/> then says why.</summary>
    public Criterion? Criterion => Ours?.Criterion;

    public Verdict Verdict => Criterion?.Judge(Ours?.Measure) ?? Verdict.CannotBeTested;

    public string VerdictText => Words.Of(Verdict).Replace('_', ' ');

    public string OursText => Ours?.Text ?? "";

    public string BandText
    {
        get
        {
            if (Criterion is null)
            {
                return "";
            }

            var upTo = double.IsFinite(Criterion.High) ? $"to {Format(Criterion.High)}" : "or more";
            var band = $"{Format(Criterion.Low)} {upTo}";
            return Criterion.Against is { } against ? $"{band}; against: {Format(against)}" : band;
        }
    }

    public Tag Tag =>
        new(
            VerdictText,
            Verdict switch
            {
                Verdict.Reproduced => "good",
                Verdict.SameDirection => "mixed",
                Verdict.NotReproduced => "bad",
                _ => "",
            }
        );

    private string Format(double value) =>
        Ours?.Unit switch
        {
            Unit.Share => Say.Number(100 * value) + "%",
            Unit.Points => Say.Number(100 * value),
            _ => Say.Number(value),
        };
}
