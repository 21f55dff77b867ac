using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// A file's options as a scenario gives them. Stored ids are digests of this, so its order never changes.
/// </summary>
internal static class NetworkOptionsText
{
    public static IReadOnlyList<string> Keys { get; } =
    ["direction", "weighted", "header", "format", "columns", "weight", "sheet", "encoding"];

    public static Table ToTable(NetworkOptions options) =>
        new()
        {
            ["direction"] = options.Direction is { } direction ? Scalar.Of(Words.Of(direction)) : null,
            ["weighted"] = ToNode(options.Weighted),
            ["header"] = ToNode(options.Header),
            ["format"] = options.Format is null ? null : Scalar.Of(options.Format),
            ["columns"] = options.FromColumn is null
                ? null
                : new ListNode([ToNode(options.FromColumn)!, ToNode(options.ToColumn)!]),
            ["weight"] = ToNode(options.Weight),
            ["sheet"] = ToNode(options.Sheet),
            ["encoding"] = options.Encoding is null ? null : Scalar.Of(options.Encoding),
        };

    private static Scalar? ToNode(bool? flag) =>
        flag is { } set ? new Scalar(set ? "true" : "false", Quoted: false) : null;

    public static Scalar? ToNode(Choice? choice) =>
        choice is null ? null : new Scalar(choice.ToString(), Quoted: choice.Name is not null);
}
