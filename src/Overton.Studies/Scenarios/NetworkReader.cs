using Overton.Networks;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the value of the <c>network</c> key, and writes it back.</summary>
internal sealed class NetworkReader(ValueReader values, InputFiles files)
{
    public static Node ToNode(Network network) =>
        network switch
        {
            GeneratedNetwork recipe => ToTable(recipe),
            FileNetwork file => ToTable(file),
            _ => Scalar.Of(network),
        };

    public Network? Read(Node node)
    {
        if (node is Scalar { Text: var text })
        {
            if (text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase))
            {
                return Network.None;
            }

            var key = ChoiceDomain.Of<Generator>().Contains(text) ? "generator" : "file";
            return Read(new Table(node.Place) { [key] = node });
        }

        switch (node)
        {
            case Table table when table["generator"] is not null:
                return ReadGenerator(table);
            case Table table when table["file"] is not null:
                return ReadFile(table);
            default:
                values.Refuse(node, "network", $"allowed: {new NetworkDomain().Allowed}");
                return null;
        }
    }

    private static Table ToTable(GeneratedNetwork recipe)
    {
        var table = new Table { ["generator"] = Scalar.Of(Words.Of(recipe.Generator)) };
        foreach (var setting in recipe.OwnSettings)
        {
            table[setting.Key] = Scalar.Of(setting.Get(recipe)!);
        }

        return table;
    }

    private static Table ToTable(FileNetwork file)
    {
        var table = new Table { ["file"] = Scalar.Of(file.Name), ["sha256"] = Scalar.Of(file.Sha256) };
        foreach (var (key, node) in NetworkOptionsText.ToTable(file.Options).Entries)
        {
            table[key] = node;
        }

        table["label"] = file.Label is null ? null : Scalar.Of(file.Label);
        return table;
    }

    private GeneratedNetwork? ReadGenerator(Table table)
    {
        if (values.ReadChoice<Generator>(table["generator"], "network.generator") is not { } generator)
        {
            return null;
        }

        var recipe = new GeneratedNetwork(generator);
        var problemsBefore = values.Problems.Count;
        values.Problems.RefuseUnknownKeys(table, ["generator", .. recipe.OwnSettings.Select(setting => setting.Key)]);
        foreach (var setting in recipe.OwnSettings.ToList())
        {
            if (values.Read(table[setting.Key], $"network.{setting.Key}", setting.Domain) is { } value)
            {
                recipe = setting.With(recipe, value);
            }
        }

        return values.Problems.Count == problemsBefore ? recipe : null;
    }

    private FileNetwork? ReadFile(Table table)
    {
        var problemsBefore = values.Problems.Count;
        values.Problems.RefuseUnknownKeys(table, ["file", .. NetworkOptionsText.Keys, "label", "sha256"]);
        var options = new NetworkOptionsReader(values).Read(table);
        var label = values.ReadName(table["label"], "network.label");
        if (table["file"] is not Scalar { Text: { Length: > 0 } name } written || name.Any(char.IsControl))
        {
            values.Refuse(table, "network.file", "allowed: the name of a file");
            return null;
        }

        // With an option that was not understood, the file's own refusals would only mislead.
        if (values.Problems.Count > problemsBefore)
        {
            return null;
        }

        try
        {
            var sha256 = (table["sha256"] as Scalar)?.Text.ToLowerInvariant();
            var network = files.LoadNetwork(written, sha256, options);
            return network with { Contents = network.Contents.AsRead, WrittenAs = name, Label = label };
        }
        catch (InputException refused)
        {
            foreach (var problem in refused.Details)
            {
                values.Problems.AddCaused(table.Place, "network", problem);
            }

            return null;
        }
    }
}
