namespace Overton.Studies.Storage;

/// <summary>
/// The format of a journal: a header, then records of one size, so that damage to one hides no other. Trajectories and
/// series go in a second file of the same name. Only the process that made a journal ever writes to it, so a torn end
/// needs no repair.
/// </summary>
internal static class Journal
{
    public const string Extension = ".runs";

    /// <summary>
    /// The undamaged records. A journal of another study is refused, not skipped, since someone put it there.
    /// </summary>
    public static IEnumerable<RunRecord> Read(Stream file, string name, Manifest manifest)
    {
        if (JournalHeader.Read(file) is not { } header)
        {
            yield break;
        }

        if (!header.BelongsTo(manifest))
        {
            throw InputException.In(
                name,
                "these runs come from another study or engine version than the folder's manifest.json; "
                    + "move the file away"
            );
        }

        var reader = header.NewReader();
        var bytes = new byte[reader.Size];
        while (file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length)
        {
            if (reader.Read(bytes, 0) is { } record)
            {
                yield return record;
            }
        }
    }
}
