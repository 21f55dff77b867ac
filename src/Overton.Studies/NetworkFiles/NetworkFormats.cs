namespace Overton.Studies.NetworkFiles;

/// <summary>Chooses the reader for a file's bytes, and runs it.</summary>
internal static class NetworkFormats
{
    /// <summary>The most levels of elements, lists or objects inside each other.</summary>
    public const int MaxDepth = 64;

    /// <summary>In the order in which they are tried. Tables come last, since almost any text could be one.</summary>
    private static readonly INetworkFormat[] All = [.. GraphFormats.All, .. TableFormats.All];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(format => format.Name).OfType<string>()];

    public static NetworkContents Read(byte[] bytes, string name, NetworkOptions options)
    {
        var input = Archives.Unpack(new NetworkInput(name, bytes, options));
        var format = options.Format is { } chosen
            ? All.First(each => each.Name == chosen)
            : All.First(each => each.Recognises(input));
        RefuseIdleOptions(input, format);

        var edges = new EdgeCollector(name, options);
        format.Read(input, edges);
        if (input.EncodingNote is { } note)
        {
            edges.Note(note);
        }

        return edges.Finish();
    }

    private static void RefuseIdleOptions(NetworkInput input, INetworkFormat format)
    {
        var options = input.Options;
        if (format.Name is not null && options.FromColumn is not null && !format.IsTable)
        {
            throw InputException.In(
                input.Name,
                $"this is read as {format.Name}, which has no columns; remove that option"
            );
        }

        if (format.Name is not null && options.Sheet is not null && !input.IsWorkbook)
        {
            throw InputException.In(input.Name, "this is no workbook, so it has no sheet; remove that option");
        }
    }
}
