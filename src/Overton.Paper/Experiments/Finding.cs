using Overton.Paper.Claims;
using Overton.Reports.Drawing;

namespace Overton.Paper.Experiments;

/// <summary>What an experiment makes of its runs.</summary>
internal sealed record Finding(Figure Figure, params IReadOnlyList<Claim> Claims)
{
    /// <summary>The paper makes these claims in one place, but for those that name another.</summary>
    public Finding(Figure figure, string place, params IReadOnlyList<Claim> claims)
        : this(figure, [.. claims.Select(claim => claim with { Place = claim.Place ?? place })]) { }

    public IReadOnlyList<Note> Notes { get; init; } = [];
}
