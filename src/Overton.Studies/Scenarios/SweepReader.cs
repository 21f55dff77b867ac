using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads [sweep] into axes.</summary>
internal sealed class SweepReader(ValueReader values, Places places, Scenario scenario)
{
    /// <summary>Marks the points of a [sample] where they are spelt out, as in a manifest.</summary>
    public const string Sampled = "sampled";

    private readonly List<SweptKey> _valid = [.. SweptKey.All(scenario)];
    private readonly HashSet<string> _claimed = [];

    public List<Axis> Read(Table root)
    {
        List<Axis?> axes = [];
        foreach (var (name, node) in Flatten(values.ReadTable(root["sweep"], "sweep") ?? new Table()))
        {
            if (!name.Equals("together", StringComparison.OrdinalIgnoreCase))
            {
                axes.Add(ReadAxis([new Entry(name, node)], node, together: false));
                continue;
            }

            foreach (var table in values.ReadTables(node, "sweep.together"))
            {
                var axis = ReadAxis(Flatten(table.Without([Sampled])), table, together: true);
                var isSampled =
                    values.Read(table[Sampled], $"sweep.together.{Sampled}", new ChoiceDomain(["true", "false"]))
                    is "true";
                axes.Add(axis is null ? null : axis with { IsSampled = isSampled });
            }
        }

        // Single keys first, which is the order that a TOML file can keep.
        return [.. axes.OfType<Axis>().OrderBy(axis => axis.Together)];
    }

    /// <summary>Finds the key and makes sure that nothing else sets it.</summary>
    public SweptKey? Claim(string name, Node node)
    {
        if (_valid.Find(key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            var mayBeOfUnreadTable =
                name.Contains('.') && (places.IsUnread("intervention") || places.IsUnread("group"));
            if (!mayBeOfUnreadTable)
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

        if (ClashesOverNetwork(found) || !Targets(found).All(_claimed.Add))
        {
            values.Refuse(node, name, "swept twice");
            return null;
        }

        return found;
    }

    /// <summary>An unquoted ARM.FIELD is a nested table to TOML.</summary>
    public List<Entry> Flatten(Table table, string prefix = "")
    {
        List<Entry> entries = [];
        foreach (var (key, node) in table.Entries)
        {
            var name = prefix + key;
            if (node is Table inner && StartsAKey($"{name}.") && !IsRangeOrNetwork(inner))
            {
                entries.AddRange(Flatten(inner, $"{name}."));
            }
            else
            {
                entries.Add(new Entry(name, node));
            }
        }

        return entries;
    }

    private static IEnumerable<string> Targets(SweptKey key) =>
        key is ArmKey ofArm ? ofArm.Targets.Select(index => Places.Of(ofArm.ArmIndex, index, key.Field)) : [key.Name];

    private static bool IsRangeOrNetwork(Table table) =>
        (table["from"] ?? table["to"] ?? table["generator"] ?? table["file"]) is not null;

    private bool StartsAKey(string prefix) =>
        _valid.Exists(key => key.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    /// <summary>The network and one of its options cannot both be swept.</summary>
    private bool ClashesOverNetwork(SweptKey key)
    {
        if (key is NetworkKey)
        {
            return _claimed.Contains("network");
        }

        return key.Name == "network" && _valid.Exists(other => other is NetworkKey && _claimed.Contains(other.Name));
    }

    private Axis? ReadAxis(List<Entry> entries, Node whole, bool together)
    {
        var columns = ReadColumns(entries);
        if (columns.Count == 0)
        {
            return null;
        }

        var length = columns[0].Values.Count;
        if (columns.Exists(column => column.Values.Count != length))
        {
            var lengths = string.Join(", ", columns.Select(column => $"{column.Values.Count} ({column.Key.Name})"));
            values.Refuse(whole, "sweep.together", $"these keys need equally many values, but have {lengths}");
            return null;
        }

        if (!together && columns[0].Key is not PeopleKey)
        {
            RefuseFirstRepeat(columns[0], whole);
        }

        var rows = Enumerable.Range(0, length).Select(row => columns.Select(column => column.Values[row]).ToArray());
        return new Axis(columns.ConvertAll(column => column.Key), [.. rows], together).OfOneTypeAKey();
    }

    private List<Column> ReadColumns(List<Entry> entries)
    {
        List<Column> columns = [];
        foreach (var (name, node) in entries)
        {
            if (Claim(name, node) is not { } key)
            {
                continue;
            }

            if (SweepValues.Read(node, key.Name, key.Domain, values) is { } swept)
            {
                columns.Add(new Column(key, swept));
                continue;
            }

            foreach (var target in Targets(key))
            {
                places.NoteUnread(target);
            }
        }

        return columns;
    }

    private void RefuseFirstRepeat(Column column, Node node)
    {
        var seen = new HashSet<string>();
        foreach (var value in column.Values)
        {
            if (!seen.Add(scenario.Identify(value)))
            {
                values.Refuse(node, column.Key.Name, $"{Domain.Format(value)} is listed twice");
                return;
            }
        }
    }

    /// <summary>A key by its full name, with its values as they were written.</summary>
    public sealed record Entry(string Name, Node Node);

    private sealed record Column(SweptKey Key, List<object> Values);
}
