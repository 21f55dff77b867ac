using Overton.Reports.Text;
using Overton.Studies;

namespace Overton.Paper.Claims;

/// <summary>What we measured for a claim or a note, how it is written, and what judges it.</summary>
internal sealed record Reading(Measure? Measure, Unit Unit, Criterion? Criterion = null)
{
    public string Text =>
        Unit switch
        {
            _ when Measure is null => "no such runs",
            Unit.Share => Say.Percent(Measure),
            Unit.Points => Say.Change(Measure) + " points",
            _ => Say.WithInterval(Measure),
        };

    public static Reading Share(Measure? share) => new(share, Unit.Share);

    public static Reading Points(Measure? change) => new(change, Unit.Points);
}
