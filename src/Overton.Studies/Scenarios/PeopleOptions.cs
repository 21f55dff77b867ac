using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>What the ids in a file of people stand for, where a graph's nodes have both.</summary>
internal enum PeopleMatch
{
    Id,
    Label,
}

/// <summary>How to read a file of people.</summary>
/// <param name="File">Its sheet and encoding.</param>
/// <param name="Columns">The column that was chosen for a known name; null if it is to have none.</param>
/// <param name="Match">Null leaves it to the ids.</param>
internal sealed record PeopleOptions(
    NetworkOptions File,
    IReadOnlyDictionary<string, Choice?> Columns,
    PeopleMatch? Match
)
{
    public static IReadOnlyList<string> Keys { get; } = ["columns", "match", "sheet", "encoding"];

    public static PeopleOptions Read(Table table, ValueReader values)
    {
        var reader = new NetworkOptionsReader(values);
        return new PeopleOptions(
            reader.ReadOfTable(table, PeopleReader.Key),
            ReadColumns(table["columns"], reader, values),
            values.ReadChoice<PeopleMatch>(table["match"], "people.match")
        );
    }

    /// <summary>Stored ids are digests of this, so it has only what was given, in a fixed order.</summary>
    public void WriteInto(Table table)
    {
        foreach (var (key, node) in NetworkOptionsText.ToTable(File).Entries)
        {
            table[key] = node;
        }

        var columns = new Table();
        foreach (var (name, choice) in Columns.OrderBy(column => column.Key, StringComparer.Ordinal))
        {
            columns[name] = NetworkOptionsText.ToNode(choice) ?? new Scalar("false", Quoted: false);
        }

        table["columns"] = Columns.Count == 0 ? null : columns;
        table["match"] = Match is { } match ? Scalar.Of(Words.Of(match)) : null;
    }

    private static Dictionary<string, Choice?> ReadColumns(Node? node, NetworkOptionsReader reader, ValueReader values)
    {
        if (node is not (null or Table))
        {
            values.Refuse(node, "people.columns", "allowed: a table, as in { id = \"name\", group = \"party\" }");
        }

        Dictionary<string, Choice?> columns = [];
        foreach (var (written, given) in (node as Table)?.Entries ?? [])
        {
            var name = written.ToLowerInvariant();
            var key = $"people.columns.{name}";
            if (!PeopleColumns.IsKnown(name))
            {
                values.Refuse(given, key, $"unknown key; allowed: {PeopleColumns.Allowed}, as in group = \"party\"");
                continue;
            }

            var isNone = given is Scalar { Text: "false" } flag && (!flag.Quoted || flag.Place.IsOption);
            columns[name] = isNone ? null : reader.ReadChoice(given, key);
        }

        return columns;
    }
}
