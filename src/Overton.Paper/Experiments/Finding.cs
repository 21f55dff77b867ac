using Overton.Paper.Claims;
using Overton.Reports.Drawing;

namespace Overton.Paper.Experiments;

/// <summary>What an experiment makes of its runs.</summary>
internal sealed record Finding(IReadOnlyList<Figure> Figures, IReadOnlyList<Claim> Claims)
{
    public Finding(Figure figure, params IReadOnlyList<Claim> claims)
        : this([figure], claims) { }

    public IReadOnlyList<Note> Notes { get; init; } = [];
}
