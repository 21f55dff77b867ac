namespace Overton.Explaining;

/// <summary>The parts of an attitude's utility, which add up to it. See "One post" in docs/model.md.</summary>
/// <param name="InGroup">For its distance from the in-group's posts; 0 or less.</param>
/// <param name="OutGroup">For its distance from the out-group's; 0 or more.</param>
/// <param name="Self">For its distance from one's own; 0 or less.</param>
/// <param name="Window">For lying outside the platform's window.</param>
/// <param name="Community">For lying outside the community's range.</param>
/// <param name="Elites">For its distance from the elites.</param>
internal sealed record UtilityTerms(
    double InGroup,
    double OutGroup,
    double Self,
    double Window,
    double Community,
    double Elites
)
{
    public double Total => InGroup + OutGroup + Self + Window + Community + Elites;
}
