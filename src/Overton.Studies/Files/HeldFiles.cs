namespace Overton.Studies.Files;

/// <summary>Windows lets nobody replace or remove a file that another program holds open, as Excel does.</summary>
internal static class HeldFiles
{
    private const int SharingViolation = unchecked((int)0x80070020);

    public static string AskToClose(string path) =>
        $"{Path.GetFullPath(path)}: it is open in another program, such as Excel, "
        + "so it cannot be replaced; close it there";

    public static bool IsHeld(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.HResult == SharingViolation;
        }
    }

    /// <summary>
    /// Frees all of these names or none, and gives the names that their files now have. Merely asking whether each is
    /// held would not do, since it could be opened a moment later.
    /// </summary>
    public static List<string> MoveAside(IReadOnlyList<string> paths)
    {
        Dictionary<string, string> moved = [];
        try
        {
            foreach (var path in paths.Where(File.Exists))
            {
                var aside = Disk.DraftName(path);
                File.Move(path, aside);
                moved[path] = aside;
            }

            // Windows would move a read-only file, but then not delete it.
            foreach (var aside in moved.Values)
            {
                new FileInfo(aside).IsReadOnly = false;
            }

            return [.. moved.Values];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach (var (path, aside) in moved)
            {
                File.Move(aside, path);
            }

            var reasons = paths.Where(IsHeld).Select(AskToClose).DefaultIfEmpty(error.Message);
            var lines = reasons.Append("No table, figure or page was changed.");
            throw new IOException(string.Join(Environment.NewLine, lines), error);
        }
    }
}
