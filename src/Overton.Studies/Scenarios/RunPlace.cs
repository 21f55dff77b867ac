namespace Overton.Studies.Scenarios;

/// <summary>Where a run stands in a grid. Its cell and arm count from 0, and its replicate from 1.</summary>
internal readonly record struct RunPlace(int Cell, int Arm, int Replicate);
