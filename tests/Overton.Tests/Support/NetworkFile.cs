using System.Text;

namespace Overton.Tests;

/// <summary>Reads a network from memory, as a scenario with these options would.</summary>
internal static class NetworkFile
{
    public static NetworkContents Read(string name, string text, string options = "") =>
        Read(name, Encoding.UTF8.GetBytes(text), options);

    public static NetworkContents Read(string name, byte[] bytes, string options = "") =>
        NetworkFormats.Read(bytes, name, Options(options));

    public static string Refusal(string name, string text, string options = "") =>
        Assert.Throws<InputException>(() => Read(name, text, options)).Message;

    /// <summary>From lines of TOML, such as "weighted = false".</summary>
    public static NetworkOptions Options(string toml)
    {
        var values = new ValueReader(new Problems());
        var options = new NetworkOptionsReader(values).Read(TomlReader.Read(toml, "options"));
        values.Problems.ThrowIfAny();
        return options;
    }

    /// <summary>Every edge as "author>follower", with ":weight" if there are weights.</summary>
    public static string Edges(NetworkContents contents) =>
        string.Join(
            ' ',
            contents.Edges.Select(
                (edge, index) =>
                {
                    var weight = contents.Weights is null ? "" : $":{contents.Weights[index]}";
                    return $"{contents.Ids[(int)(edge >> 16)]}>{contents.Ids[(ushort)edge]}{weight}";
                }
            )
        );
}
