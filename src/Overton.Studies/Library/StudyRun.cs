namespace Overton.Studies;

/// <summary>One row of runs.csv.</summary>
/// <param name="Run">Its number, from 1.</param>
/// <param name="Cell">Its cell's number, from 1.</param>
/// <param name="Arm">Its arm's name.</param>
/// <param name="Replicate">From 1.</param>
/// <param name="Model">The model, with the cell's swept values applied.</param>
/// <param name="Result">How it ended.</param>
public sealed record StudyRun(long Run, int Cell, string Arm, int Replicate, ModelSettings Model, RunResult Result);
