namespace Overton.Lab.Messages;

/// <summary>A key of the model. It has words if it is a choice, and a slider if it has a SliderMax.</summary>
internal sealed record ParameterView(
    string Key,
    string Label,
    string Meaning,
    string Default,
    IReadOnlyList<string>? Words,
    double SliderMin,
    double? SliderMax,
    bool IsTime
);
