using System.Globalization;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the options that say how a network's file is to be read.</summary>
internal sealed class NetworkOptionsReader(ValueReader values)
{
    private const int MaxNumber = 100_000;

    private static readonly ChoiceDomain Flag = new(["true", "false"]);

    /// <summary>Only the options that any table has, for the file that this key names.</summary>
    public NetworkOptions ReadOfTable(Table table, string key) =>
        new()
        {
            Sheet = ReadChoice(table["sheet"], $"{key}.sheet"),
            Encoding = ReadEncoding(table["encoding"], $"{key}.encoding"),
        };

    public NetworkOptions Read(Table table)
    {
        var direction = values.ReadChoice<Direction>(table["direction"], "network.direction");
        var options = new NetworkOptions(direction, ReadFlag(table, "weighted"), ReadFlag(table, "header"))
        {
            Format = (string?)values.Read(table["format"], "network.format", new ChoiceDomain(NetworkFormats.Names)),
            Weight = ReadChoice(table["weight"], "network.weight"),
            Sheet = ReadChoice(table["sheet"], "network.sheet"),
            Encoding = ReadEncoding(table["encoding"], "network.encoding"),
        };
        if (options is { Weighted: false, Weight: not null })
        {
            values.Refuse(
                table["weight"]!,
                "network.weight",
                "weighted = false says that there are no weights; remove one of the two"
            );
        }

        return table["columns"] is { } columns ? WithColumns(options, columns) : options;
    }

    private bool? ReadFlag(Table table, string key) =>
        values.Read(table[key], $"network.{key}", Flag) is string word ? word == "true" : null;

    private NetworkOptions WithColumns(NetworkOptions options, Node node)
    {
        if (node is ListNode { Items: [var first, var second] })
        {
            var from = ReadChoice(first, "network.columns");
            var to = ReadChoice(second, "network.columns");
            if (from is null || from != to)
            {
                return options with { FromColumn = from, ToColumn = to };
            }
        }

        values.Refuse(
            node,
            "network.columns",
            "allowed: two different columns, by name or by number from 1, as in [\"source\", \"target\"]"
        );
        return options;
    }

    /// <summary>A name may look like a number, so only an unquoted one counts. --set has no such quotes.</summary>
    public Choice? ReadChoice(Node? node, string key)
    {
        var isNumber =
            node is Scalar scalar
            && (!scalar.Quoted || scalar.Place.Source == Overrides.Source)
            && double.TryParse(scalar.Text, CultureInfo.InvariantCulture, out _);
        if (isNumber)
        {
            return values.ReadWhole(node, key, 1, MaxNumber) is { } number ? new Choice(null, number) : null;
        }

        return values.ReadName(node, key) is { } name ? new Choice(name, null) : null;
    }

    private string? ReadEncoding(Node? node, string key)
    {
        if (values.ReadName(node, key) is not { } name)
        {
            return null;
        }

        var encoding = TextEncoding.Named(name);
        if (encoding is null)
        {
            var allowed = "a name such as utf-8, utf-16, windows-1251, iso-8859-2, shift_jis or gbk";
            values.Refuse(node!, key, $"\"{Problems.Show(name)}\" is not known; allowed: {allowed}");
        }

        return encoding?.WebName;
    }
}
