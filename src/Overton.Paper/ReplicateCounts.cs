using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Paper;

/// <summary>The replicates asked for on the command line: N for every experiment, and ID=N for some.</summary>
internal sealed class ReplicateCounts
{
    private const string Option = "--replicates";

    private static readonly NumberDomain Allowed = new(1, Scenario.MaxReplicates, Whole: true);

    private readonly Dictionary<string, int> _ofScenario = [];
    private int? _ofRest;

    public static ReplicateCounts Read(IEnumerable<string> choices, Problems problems)
    {
        var counts = new ReplicateCounts();
        foreach (var choice in choices)
        {
            var parts = choice.Split('=', 2, StringSplitOptions.TrimEntries);
            var named = parts.Length == 1 ? null : Reproduction.Select([parts[0]], problems);
            if (new ValueReader(problems).Read(new Scalar(parts[^1], true), Option, Allowed) is not double count)
            {
                continue;
            }

            counts._ofRest = named is null ? (int)count : counts._ofRest;
            foreach (var scenario in named?.SelectMany(experiment => experiment.Scenarios) ?? [])
            {
                counts._ofScenario[scenario] = (int)count;
            }
        }

        return counts;
    }

    /// <summary>Null where the scale decides.</summary>
    public int? Of(string scenario) => _ofScenario.TryGetValue(scenario, out var count) ? count : _ofRest;
}
