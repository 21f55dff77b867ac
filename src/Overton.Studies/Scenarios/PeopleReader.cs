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
        foreach (var (key, node) in NetworkOptionsText.ToTable(file.Options).Entries)
        {
            table[key] = node;
        }

        return table;
    }

    public PeopleFile? Read(Node node)
    {
        var table = node as Table ?? new Table(node.Place) { ["file"] = node };
        var problemsBefore = values.Problems.Count;
        values.Problems.RefuseUnknownKeys(table, "file", "sheet", "encoding", "sha256");
        var options = new NetworkOptionsReader(values).ReadOfTable(table, Key);
        if (table["file"] is not Scalar { Text.Length: > 0 } written || written.Text.Any(char.IsControl))
        {
            values.Refuse(node, Key, "allowed: the name of a file");
            return null;
        }

        if (!written.Quoted && ValueReader.TryNumber(written.Text, out _))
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
            return Load(written, (table["sha256"] as Scalar)?.Text.ToLowerInvariant(), options);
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

    private static Sheet OpenSheet(NetworkInput input)
    {
        if (input.Options.Sheet is not null && !input.IsWorkbook)
        {
            throw InputException.In(input.Name, "this is no workbook, so it has no sheet; remove that option");
        }

        // With one column there is no separator, so a space or a comma belongs to its field.
        var sheet = Sheet.Open(input);
        var hasOneColumn = sheet.Rows.FirstOrDefault() is { Cells.Length: 1 };
        return hasOneColumn && !input.IsWorkbook ? Sheet.OfText(input, '\t') : sheet;
    }

    private PeopleFile Load(Scalar written, string? sha256, NetworkOptions options)
    {
        var name = Path.GetFileName(written.Text);
        var bytes = values.Files.ReadBytes(written, sha256, PeopleFile.MaxMegabytes);
        var input = Archives.Unpack(new NetworkInput(name, bytes, options));
        var topics = (int)scenario.ValuesOf("topics").Cast<double>().Min();
        var ids = (scenario.Model.Network as FileNetwork)?.Contents.Ids;
        var roster = PeopleRows.Read(OpenSheet(input), name, topics, ids);
        return new PeopleFile(roster, name, bytes, options)
        {
            Assumption = input.IsEncodingAssumed ? $"{name}: {input.EncodingNote}" : null,
        };
    }
}
