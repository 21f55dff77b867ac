using Overton.Settings;

namespace Overton.Studies.NetworkFiles;

/// <summary>Refusals that several formats share.</summary>
internal static class GraphRefusals
{
    public static InputException TooDeep(this EdgeCollector edges, int line) =>
        edges.Refusal(line, $"the nesting is too deep; allowed: up to {NetworkFormats.MaxDepth} levels");

    public static InputException TooManyPeople(this EdgeCollector edges, int line) =>
        edges.Refusal(line, $"too many people; allowed: up to {Limits.MaxAgents}");

    public static InputException TwoMode(this EdgeCollector edges, int line, string evidence) =>
        edges.Refusal(
            line,
            $"this is a two-mode network ({evidence}), which is not read; project it onto its people, and save that"
        );

    public static void RefuseWeightOption(this EdgeCollector edges, NetworkOptions options, string format)
    {
        if (options.Weight is not null)
        {
            throw edges.Refusal(0, $"{format} has no edge attributes to choose from; remove the option weight");
        }
    }
}
