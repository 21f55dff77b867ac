using Overton.Studies.Layout;

namespace Overton.Reports.Charts;

/// <summary>A run to draw over time.</summary>
internal sealed record Example(string Title, ModelSettings Model, Trajectory Trajectory, RunResult Result);
