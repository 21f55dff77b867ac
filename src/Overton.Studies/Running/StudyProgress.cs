namespace Overton.Studies;

/// <summary>How far the runs that were missing at the start have come. Rows that share a run count once.</summary>
/// <param name="RunsDone">Runs finished and stored by this call.</param>
/// <param name="RunsToDo">Runs that this call has to compute in all.</param>
/// <param name="Fraction">The share of that work done, from 0 to 1, counting runs in flight.</param>
/// <param name="TimeLeft">An estimate, once there is one.</param>
public readonly record struct StudyProgress(long RunsDone, long RunsToDo, double Fraction, TimeSpan? TimeLeft);
