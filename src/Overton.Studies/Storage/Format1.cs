using System.Buffers.Binary;
using System.Globalization;
using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Studies.Storage;

/// <summary>What only folders of format 1 have. None of this may change.</summary>
internal static class Format1
{
    public const int JournalHeaderSize = 28;

    public static ReadOnlySpan<byte> JournalMagic => "OVERTON1"u8;

    public static JournalHeader ReadJournalHeader(ReadOnlySpan<byte> bytes) =>
        new(
            StudyId: BinaryPrimitives.ReadUInt64LittleEndian(bytes[8..]).ToString("x16", CultureInfo.InvariantCulture),
            EngineVersion: BinaryPrimitives.ReadInt32LittleEndian(bytes[16..]),
            Topics: BinaryPrimitives.ReadInt32LittleEndian(bytes[20..]),
            ArmIds: new Dictionary<string, string>()
        );

    /// <summary>
    /// The id that was stored with this scenario: a digest of all but its replicates and swept values.
    /// </summary>
    public static string StudyIdOf(Table scenario)
    {
        var settings = new SortedDictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var model = scenario["model"] as Table ?? new Table();
        foreach (var (key, node) in scenario.Entries.Concat(model.Entries))
        {
            if (key is not ("replicates" or "model" or "sweep" or "intervention"))
            {
                settings[key] = TomlWriter.Inline(node);
            }
        }

        foreach (var arm in TablesIn(scenario["intervention"]).GroupBy(table => (table["arm"] as Scalar)?.Text))
        {
            settings[$"arm {arm.Key}"] = string.Join(
                " and ",
                arm.Select(table => TomlWriter.Inline(table.Without("arm")))
            );
        }

        var sweep = scenario["sweep"] as Table ?? new Table();
        foreach (var key in sweep.Without("together").Entries.Keys)
        {
            settings[key] = "swept";
        }

        foreach (var keys in TablesIn(sweep["together"]).Select(axis => axis.Entries.Keys))
        {
            var title = string.Join(", ", keys.Select(key => key.ToLowerInvariant()).Order(StringComparer.Ordinal));
            foreach (var key in keys)
            {
                settings[key] = keys.Count == 1 ? "swept" : $"swept as {title}";
            }
        }

        return Digest.HexOfLines(settings.Select(entry => $"{entry.Key}={entry.Value}".ToLowerInvariant()));
    }

    private static IEnumerable<Table> TablesIn(Node? node) => (node as ListNode)?.Items.OfType<Table>() ?? [];
}
