using Overton.Paper.Claims;
using Overton.Paper.Experiments;

namespace Overton.Paper;

/// <summary>A claim and the experiment that tests it: one row of claims.csv.</summary>
internal sealed record ClaimRow(Experiment Experiment, Claim Claim);
