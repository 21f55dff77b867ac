namespace Overton.Studies.Syntax;

/// <summary>
/// A scenario before it is understood. TOML, JSON and --set all become this, so that one reader checks them all.
/// </summary>
internal abstract record Node(Place Place);
