using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;

namespace Overton.Paper.Claims;

/// <summary>A claim of the paper, in our words, beside what we measured.</summary>
internal sealed record Claim(
    string Id,
    string Text,
    string Paper,
    Criterion Criterion,
    Measure? Ours,
    Unit Unit = Unit.Share
)
{
    public Verdict Verdict => Criterion.Judge(Ours);

    public string VerdictText => Words.Of(Verdict).Replace('_', ' ');

    public string OursText =>
        Unit switch
        {
            _ when Ours is null => "no such runs",
            Unit.Share => Say.Percent(Ours),
            Unit.Points => Say.Change(Ours) + " points",
            _ => Say.WithInterval(Ours),
        };

    public string BandText
    {
        get
        {
            var upTo = double.IsFinite(Criterion.High) ? $"to {Format(Criterion.High)}" : "or more";
            return $"{Format(Criterion.Low)} {upTo}; against: {Format(Criterion.Against)}";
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
        Unit switch
        {
            Unit.Share => Say.Number(100 * value) + "%",
            Unit.Points => Say.Number(100 * value),
            _ => Say.Number(value),
        };
}
