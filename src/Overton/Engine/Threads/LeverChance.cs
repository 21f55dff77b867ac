namespace Overton.Engine;

/// <summary>The chances that levers take, each with draws of its own.</summary>
internal enum LeverChance
{
    Removal,
    Suspension,
    HidingDistant,
    HidingSimilar,
}
