using Overton.Networks;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the value of the <c>network</c> key, and writes it back.</summary>
internal sealed class NetworkReader(ValueReader values, string folder)
{
    private static readonly ChoiceDomain Flag = new(["true", "false"]);

    public static Node ToNode(Network network)
    {
        static Scalar? Write(bool? flag) => flag is { } set ? new Scalar(set ? "true" : "false", false) : null;

        switch (network)
        {
            case GeneratedNetwork recipe:
                var table = new Table { ["generator"] = Scalar.Of(Words.Of(recipe.Generator)) };
                recipe.OwnSettings.ToList().ForEach(setting => table[setting.Key] = Scalar.Of(setting.Get(recipe)!));
                return table;
            case FileNetwork file:
                return new Table
                {
                    ["file"] = Scalar.Of(file.Name),
                    ["sha256"] = Scalar.Of(file.Sha256),
                    ["direction"] = file.Options.Direction is { } direction ? Scalar.Of(Words.Of(direction)) : null,
                    ["weighted"] = Write(file.Options.Weighted),
                    ["header"] = Write(file.Options.Header),
                    ["label"] = file.Label is null ? null : Scalar.Of(file.Label),
                };
            default:
                return Scalar.Of(network);
        }
    }

    public Network? Read(Node node) =>
        node switch
        {
            Scalar { Text: var text } when text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase) =>
                Network.None,
            Scalar { Text: var text } when ChoiceDomain.Of<Generator>().Contains(text) => ReadGenerator(
                new Table(node.Place) { ["generator"] = node }
            ),
            Scalar => ReadFile(new Table(node.Place) { ["file"] = node }),
            Table table when table["generator"] is not null => ReadGenerator(table),
            Table table when table["file"] is not null => ReadFile(table),
            _ => (Network?)values.Refuse(node, "network", $"allowed: {new NetworkDomain().Allowed}"),
        };

    private GeneratedNetwork? ReadGenerator(Table table)
    {
        if (values.ReadChoice<Generator>(table["generator"], "network.generator") is not { } generator)
        {
            return null;
        }

        var (recipe, before) = (new GeneratedNetwork(generator), values.Problems.Count);
        values.Problems.RefuseUnknownKeys(table, ["generator", .. recipe.OwnSettings.Select(setting => setting.Key)]);
        recipe = recipe.OwnSettings.Aggregate(recipe, (made, setting) =>
            values.Read(table[setting.Key], $"network.{setting.Key}", setting.Domain) is { } value
                ? setting.With(made, value)
                : made
        );
        return values.Problems.Count == before ? recipe : null;
    }

    private FileNetwork? ReadFile(Table table)
    {
        bool? ReadFlag(string key) =>
            values.Read(table[key], $"network.{key}", Flag) is string word ? word == "true" : null;

        values.Problems.RefuseUnknownKeys(table, "file", "direction", "weighted", "header", "label", "sha256");
        var options = new NetworkOptions(
            values.ReadChoice<Direction>(table["direction"], "network.direction"),
            ReadFlag("weighted"),
            ReadFlag("header")
        );
        if (table["file"] is not Scalar { Text: { Length: > 0 } name } written || name.Any(char.IsControl))
        {
            return (FileNetwork?)values.Refuse(table, "network.file", "allowed: the name of a file");
        }

        // A results folder keeps its inputs under their digests. A name from --set is relative to where it was typed.
        var digest = (table["sha256"] as Scalar)?.Text.ToLowerInvariant();
        var stored =
            digest?.All(char.IsAsciiHexDigit) == true ? Path.Combine(folder, FileNetwork.InputsFolder, digest) : null;
        var path =
            File.Exists(stored) ? stored
            : written.Place.Source == "--set" ? name
            : Path.Combine(folder, name);
        try
        {
            var network = FileNetwork.Load(path, Path.GetFileName(name), options) with
            {
                WrittenAs = name,
                Label = values.ReadName(table["label"], "network.label"),
            };
            return digest is null || digest == network.Sha256
                ? network
                : (FileNetwork?)values.Refuse(table, "network", $"{path} does not have the sha256 given here");
        }
        catch (InputException refused)
        {
            refused.Problems.ToList().ForEach(problem => values.Refuse(table, "network", problem));
            return null;
        }
    }
}
