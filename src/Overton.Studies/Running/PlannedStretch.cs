using Overton.Packing;

namespace Overton.Studies.Running;

/// <summary>A lane as the planner foresees it, and the condition that is then in force there.</summary>
internal readonly record struct PlannedLane(int Condition, LaneNeeds Needs);

/// <summary>A batch for a part of its runs, as the planner foresees it.</summary>
internal sealed record PlannedStretch(PlannedLane[] Lanes, double Factor, double Cost);
