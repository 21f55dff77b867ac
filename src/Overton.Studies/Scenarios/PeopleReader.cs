using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the value of the <c>people</c> key, and writes it back.</summary>
internal sealed class PeopleReader(ValueReader values, Scenario scenario)
{
    public const string Key = "people";

    public static Table ToNode(PeopleFile file)
    {
        var table = new Table { ["file"] = Scalar.Of(file.Name), ["sha256"] = Scalar.Of(file.Sha256) };
        file.Options.WriteInto(table);
        table["shuffle"] = file.IsShuffled ? new Scalar("true", Quoted: false) : null;
        table["label"] = file.Label is null ? null : Scalar.Of(file.Label);
        return table;
    }

    public PeopleFile? Read(Node node)
    {
        var table = node as Table ?? new Table(node.Place) { ["file"] = node };
        var problemsBefore = values.Problems.Count;
        values.Problems.RefuseUnknownKeys(table, ["file", .. PeopleOptions.Keys, "shuffle", "label", "sha256"]);
        var options = PeopleOptions.Read(table, values);
        var isShuffled = values.Read(table["shuffle"], "people.shuffle", new ChoiceDomain(["true", "false"])) is "true";
        var label = values.ReadName(table["label"], "people.label");
        var written = table["file"] as Scalar;
        var isOfNetwork = table["file"] is null && scenario.NetworkFiles.Any();
        if (!isOfNetwork && (written is not { Text.Length: > 0 } || written.Text.Any(char.IsControl)))
        {
            values.Refuse(node, Key, "allowed: the name of a file, which only a network from a file can do without");
            return null;
        }

        if (written is { Quoted: false } && ValueReader.TryNumber(written.Text, out _))
        {
            values.Refuse(node, Key, "this key names a file; the number of people is agents");
        }

        if (scenario.Sweeps("network") && scenario.NetworkFiles.Any())
        {
            values.Refuse(node, Key, "its ids are matched to one network, so network files cannot be swept beside it");
        }

        if (values.Problems.Count > problemsBefore)
        {
            return null;
        }

        try
        {
            var file = Load(written, (table["sha256"] as Scalar)?.Text.ToLowerInvariant(), options);
            return file with { IsShuffled = isShuffled, Label = label, WrittenAs = written?.Text ?? file.Name };
        }
        catch (InputException refused)
        {
            foreach (var problem in refused.Details)
            {
                values.Problems.AddCaused(node.Place, Key, problem);
            }

            return null;
        }
    }

    private PeopleFile Load(Scalar? written, string? sha256, PeopleOptions options)
    {
        var topics = (int)scenario.ValuesOf("topics").Cast<double>().Min();
        var network = scenario.Model.Network as FileNetwork;
        var loader = new PeopleLoader(options, topics, network, () => BytesOf(network!))
        {
            IsRecord = sha256 is not null,
        };
        if (written is null)
        {
            return loader.Load(network!.Name, BytesOf(network));
        }

        var name = Path.GetFileName(written.Text);
        var megabytes = name == network?.Name ? FileNetwork.MaxMegabytes : PeopleFile.MaxMegabytes;
        return loader.Load(name, values.Files.ReadBytes(written, sha256, megabytes));
    }

    private byte[] BytesOf(FileNetwork network)
    {
        var path = new Scalar(Path.GetFullPath(network.Path), Quoted: true);
        return values.Files.ReadBytes(path, network.Sha256, FileNetwork.MaxMegabytes);
    }
}
