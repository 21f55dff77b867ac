using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads [sweep] into axes.</summary>
internal sealed class SweepReader(ValueReader values, Places places, Scenario scenario)
{
    private readonly List<SweptKey> _valid = [.. SweptKey.All(scenario)];
    private readonly HashSet<string> _claimed = [];

    public List<Axis> Read(Table root)
    {
        List<Axis?> axes = [];
        foreach (var (name, node) in Flatten(values.ReadTable(root["sweep"], "sweep") ?? new Table()))
        {
            axes.AddRange(
                name.Equals("together", StringComparison.OrdinalIgnoreCase)
                    ? values
                        .ReadTables(node, "sweep.together")
                        .Select(table => ReadAxis([.. Flatten(table)], table, together: true))
                    : [ReadAxis([(name, node)], node, together: false)]
            );
        }

        // Single keys first, which is the order that a TOML file can keep.
        return [.. axes.OfType<Axis>().OrderBy(axis => axis.Together)];
    }

    /// <summary>Finds the key and makes sure that nothing else sets it.</summary>
    public SweptKey? Claim(string name, Node node)
    {
        if (_valid.Find(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            if (!(name.Contains('.') && places.IsUnread("intervention")))
            {
                values.Problems.AddUnknown(node.Place, name, [.. _valid.Select(key => key.Name)], "key to sweep");
            }

            return null;
        }

        if (Targets(found).Any(target => places[target]?.Source == Overrides.Source))
        {
            var option = new Place(Overrides.Source);
            values.Problems.Add(option, found.Name, $"this key is swept at {node.Place}, so it cannot be set too");
        }

        foreach (var target in Targets(found))
        {
            places.Note(target, node.Place);
        }

        var clashes = found.OfNetwork
            ? _claimed.Contains("network")
            : found.Name == "network" && _valid.Exists(key => key.OfNetwork && _claimed.Contains(key.Name));
        return !clashes && Targets(found).All(_claimed.Add)
            ? found
            : (SweptKey?)values.Refuse(node, name, "swept twice");
    }

    private static IEnumerable<string> Targets(SweptKey key) =>
        key.Targets?.Select(index => Places.Of(key.Arm!.Value, index, key.Field)) ?? [key.Name];

    /// <summary>An unquoted ARM.FIELD is a nested table to TOML.</summary>
    public IEnumerable<(string Name, Node Node)> Flatten(Table table, string prefix = "") =>
        table.Entries.SelectMany(entry =>
            entry.Value is Table inner
            && _valid.Exists(key => key.Name.StartsWith($"{prefix}{entry.Key}.", StringComparison.OrdinalIgnoreCase))
            && (inner["from"] ?? inner["to"] ?? inner["generator"] ?? inner["file"]) is null
                ? Flatten(inner, $"{prefix}{entry.Key}.")
                : [(prefix + entry.Key, entry.Value)]
        );

    private Axis? ReadAxis(List<(string Name, Node Node)> entries, Node whole, bool together)
    {
        List<(SweptKey Key, List<object> Values)> columns = [];
        foreach (var (name, node) in entries)
        {
            if (Claim(name, node) is not { } key)
            {
                continue;
            }

            if (SweepValues.Read(node, key.Name, key.Domain, values) is { } column)
            {
                columns.Add((key, column));
            }
            else
            {
                Targets(key).ToList().ForEach(places.NoteUnread);
            }
        }

        if (columns.Count == 0)
        {
            return null;
        }

        if (columns.Exists(column => column.Values.Count != columns[0].Values.Count))
        {
            return (Axis?)
                values.Refuse(
                    whole,
                    "sweep.together",
                    "these keys need equally many values, but have "
                        + string.Join(", ", columns.Select(column => $"{column.Values.Count} ({column.Key.Name})"))
                );
        }

        var rows = Enumerable
            .Range(0, columns[0].Values.Count)
            .Select(row => columns.Select(column => column.Values[row]).ToArray())
            .ToList();
        var seen = new HashSet<string>();
        if (!together && rows.Find(row => !seen.Add(scenario.Identify(row[0]))) is { } repeated)
        {
            values.Refuse(whole, columns[0].Key.Name, $"{Domain.Format(repeated[0])} is listed twice");
        }

        return new Axis([.. columns.Select(column => column.Key)], rows, together);
    }
}
