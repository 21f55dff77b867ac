using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Serialization;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>What a journal says about its runs. docs/formats.md gives the layout.</summary>
/// <param name="StudyId">As in the manifest that the runs were made under.</param>
/// <param name="EngineVersion">Likewise.</param>
/// <param name="Topics">The most topics that a record has room for.</param>
/// <param name="ArmIds">Likewise. Format 1 has none, since its study id covers the arms.</param>
internal sealed record JournalHeader(
    string StudyId,
    int EngineVersion,
    int Topics,
    IReadOnlyDictionary<string, string> ArmIds
)
{
    private const int PrefixSize = 12;
    private const int LongestText = 1 << 20;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static ReadOnlySpan<byte> Magic => "OVERTON2"u8;

    /// <summary>As in the manifest. Format 1 has none.</summary>
    public IReadOnlyDictionary<string, string> GraphIds { get; init; } = new Dictionary<string, string>();

    /// <summary>The names of a record's values of the whole run; null in format 1.</summary>
    public IReadOnlyList<string>? RunColumns { get; init; }

    /// <summary>The same for its values of each topic.</summary>
    public IReadOnlyList<string>? TopicColumns { get; init; }

    /// <summary>The groups that a record has results for; null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Groups { get; init; }

    public RecordParts Parts { get; init; }

    public static JournalHeader For(Manifest manifest, int topics) =>
        new(manifest.StudyId, manifest.EngineVersion, topics, manifest.ArmIds)
        {
            GraphIds = manifest.GraphIds,
            RunColumns = RecordLayout.RunColumns,
            TopicColumns = RecordLayout.TopicColumns,
            Parts = RecordParts.For(manifest.Scenario),
            Groups = manifest.Scenario.Model.GroupNames is { Count: > 0 } names ? names : null,
        };

    /// <summary>Null if the header is torn or damaged, and with it the journal.</summary>
    public static JournalHeader? Read(Stream file)
    {
        var prefix = new byte[PrefixSize];
        if (!TryFill(file, prefix))
        {
            return null;
        }

        if (prefix.AsSpan().StartsWith(Format1.JournalMagic))
        {
            var old = ReadSection(file, prefix, Format1.JournalHeaderSize);
            return old is null ? null : Format1.ReadJournalHeader(old);
        }

        var length = BinaryPrimitives.ReadInt32LittleEndian(prefix.AsSpan(Magic.Length));
        if (!prefix.AsSpan().StartsWith(Magic) || length is < 0 or > LongestText)
        {
            return null;
        }

        var section = ReadSection(file, prefix, PrefixSize + length + Checksum.Size);
        try
        {
            return section is null
                ? null
                : JsonSerializer.Deserialize<JournalHeader>(section.AsSpan(PrefixSize, length), Json);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>An arm or a network that only one of the two has is no conflict: the study has grown.</summary>
    public bool BelongsTo(Manifest manifest) =>
        StudyId == manifest.StudyId
        && EngineVersion == manifest.EngineVersion
        && Topics is >= 1 and <= byte.MaxValue
        && manifest.Scenario.Model.GroupNames.SequenceEqual(Groups ?? [])
        && Agree(ArmIds, manifest.ArmIds)
        && Agree(GraphIds, manifest.GraphIds);

    public IRecordReader NewReader() =>
        RunColumns is null || TopicColumns is null
            ? new Format1Records(Topics)
            : new RecordLayout(Topics, RunColumns, TopicColumns, Groups ?? [], Parts);

    public byte[] Encode()
    {
        var text = JsonSerializer.SerializeToUtf8Bytes(this, Json);
        var section = new byte[PrefixSize + text.Length + Checksum.Size];
        Magic.CopyTo(section);
        BinaryPrimitives.WriteInt32LittleEndian(section.AsSpan(Magic.Length), text.Length);
        text.CopyTo(section, PrefixSize);
        Checksum.Seal(section);
        return section;
    }

    private static bool Agree(IReadOnlyDictionary<string, string> ours, IReadOnlyDictionary<string, string> theirs) =>
        ours.All(entry => theirs.GetValueOrDefault(entry.Key, entry.Value) == entry.Value);

    private static byte[]? ReadSection(Stream file, byte[] prefix, int size)
    {
        var section = new byte[size];
        prefix.CopyTo(section, 0);
        return TryFill(file, section.AsSpan(prefix.Length)) && Checksum.Holds(section) ? section : null;
    }

    private static bool TryFill(Stream file, Span<byte> bytes) =>
        file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
}
