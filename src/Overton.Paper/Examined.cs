using Overton.Paper.Experiments;

namespace Overton.Paper;

/// <summary>An experiment, and what it made of its runs.</summary>
internal sealed record Examined(Experiment Experiment, Finding Finding)
{
    public IEnumerable<ClaimRow> Rows => Finding.Claims.Select(claim => new ClaimRow(Experiment, claim));
}
