namespace Overton.Engine;

/// <summary>One person's own values of the settings that may differ between people.</summary>
internal readonly record struct Traits(double SelfWeight, double Pull, double SoftCost, double HardCost);
