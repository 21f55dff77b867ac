namespace Overton.Studies.Statistics;

/// <summary>One replicate of an arm, and of the baseline that had the same draws. Either may be missing.</summary>
internal readonly record struct RunPair(RunResult? Run, RunResult? Baseline);
