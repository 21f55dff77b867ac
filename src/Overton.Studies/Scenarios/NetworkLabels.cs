using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;

namespace Overton.Studies.Scenarios;

/// <summary>Gives swept network files labels of their own, where their names alone would not tell them apart.</summary>
internal static class NetworkLabels
{
    private const int DigestLength = 6;

    public static Scenario Distinguish(Scenario scenario)
    {
        var networks = scenario.ValuesOf("network").DistinctBy(scenario.Identify);
        var labels = new Dictionary<string, string>();
        foreach (var alike in networks.GroupBy(Domain.Format).Where(group => group.Count() > 1))
        {
            var files = alike.OfType<FileNetwork>().ToList();
            var pathsDiffer = files.DistinctBy(file => file.WrittenAs).Count() == alike.Count();
            foreach (var file in files)
            {
                var identity = scenario.Identify(file);
                var digest = Digest.HexOfLines([identity])[..DigestLength];
                labels[identity] = pathsDiffer ? file.WrittenAs : $"{file.Name} {digest}";
            }
        }

        if (labels.Count == 0)
        {
            return scenario;
        }

        var axes = scenario.Axes.Select(axis =>
            axis with
            {
                Rows = [.. axis.Rows.Select(row => Array.ConvertAll(row, Relabel))],
            }
        );
        return scenario with { Axes = [.. axes] };

        object Relabel(object value)
        {
            if (value is FileNetwork file && labels.TryGetValue(scenario.Identify(file), out var label))
            {
                return file with { Label = label };
            }

            return value;
        }
    }
}
