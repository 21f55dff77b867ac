namespace Overton.Studies.Files;

/// <summary>Reads text however an editor or a spreadsheet saved it.</summary>
internal static class TextFile
{
    public static byte[] ReadBytes(string path, int mostMegabytes)
    {
        if (Directory.Exists(path))
        {
            throw InputException.In(path, "this is a folder; give a file");
        }

        try
        {
            using var file = Disk.OpenRead(path);
            return ReadBytes(file, path, mostMegabytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = error is FileNotFoundException or DirectoryNotFoundException ? "no such file" : error.Message;
            throw InputException.In(path, $"{reason}");
        }
    }

    public static byte[] ReadBytes(Stream file, string name, int mostMegabytes)
    {
        // Counted while reading, since a pipe or a device has no length.
        var limit = (long)mostMegabytes << 20;
        using var bytes = new MemoryStream(file.CanSeek && file.Length <= limit ? (int)file.Length : 0);
        var buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer)) > 0; )
        {
            if (bytes.Length + count > limit || (file.CanSeek && file.Length > limit))
            {
                throw InputException.In(name, $"the file is too large; allowed: up to {mostMegabytes} MB");
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    public static StreamReader Open(byte[] bytes) => TextEncoding.Detect(bytes).Open(bytes);

    public static string Read(string path, int mostMegabytes)
    {
        using var reader = Open(ReadBytes(path, mostMegabytes));
        return reader.ReadToEnd();
    }
}
