namespace Overton.Lab.Messages;

/// <summary>What the page builds its controls from.</summary>
internal sealed record SetupView(
    IEnumerable<PresetView> Presets,
    IEnumerable<ParameterView> Parameters,
    IEnumerable<KindView> Kinds,
    IEnumerable<MeasureView> Measures,
    IEnumerable<PresetView> Lesson,
    IEnumerable<NetworkView> Networks
);
