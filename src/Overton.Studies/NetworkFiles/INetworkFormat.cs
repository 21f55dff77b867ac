namespace Overton.Studies.NetworkFiles;

/// <summary>
/// One kind of network file. A format that is only refused has a reader too, which names it and a way out.
/// </summary>
internal interface INetworkFormat
{
    /// <summary>Its value of the option <c>format</c>; null if it cannot be read.</summary>
    string? Name { get; }

    /// <summary>Whether it has columns, and so takes the options <c>columns</c> and <c>header</c>.</summary>
    bool IsTable => false;

    /// <summary>Judges by content first, and by the file's name where content cannot tell.</summary>
    bool Recognises(NetworkInput input);

    void Read(NetworkInput input, EdgeCollector edges);
}
