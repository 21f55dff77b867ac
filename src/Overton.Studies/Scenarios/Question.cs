namespace Overton.Studies.Scenarios;

/// <summary>A table of a scenario that asks something of its runs. A manifest stores only its cells.</summary>
internal abstract record Question;
