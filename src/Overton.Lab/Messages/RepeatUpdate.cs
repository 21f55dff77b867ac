using Overton.Studies;

namespace Overton.Lab.Messages;

/// <summary>The comparison so far. Without interventions there is only the untouched share.</summary>
internal sealed record RepeatUpdate(
    int Done,
    int Total,
    Measure? Untouched,
    Measure? Intervened,
    Measure? Difference,
    string Text
);
