namespace Overton.Paper.Claims;

/// <summary>A claim of the supplement that runaway becomes more or less likely as a key grows.</summary>
internal sealed record TrendClaim(string Key, string Section, string Text, Criterion Criterion)
{
    public Claim On(IReadOnlyList<Selection> studies)
    {
        var values = studies[0].Values(Key);
        var settings = studies.Sum(study => study.Where(Key, values[0]).Cells.Count);
        return new Claim("trend", $"{Text} (change from {values[0]} to {values[^1]}, over {settings} settings)")
        {
            Place = Place.Supplement(Section),
            Ours = Criterion.AppliedTo(Selection.Rise(studies, Key)),
        };
    }
}
