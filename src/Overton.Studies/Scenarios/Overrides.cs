using Overton.Model;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Applies --set KEY=VALUE to a scenario as it was written.</summary>
internal sealed class Overrides(Table root, Problems problems)
{
    public const string Source = "--set";

    private const string ModelPrefix = "model.";

    private static readonly Place Option = new(Source);

    private Table Model => (root["model"] ??= new Table(Option)) as Table ?? new Table();

    public void Apply(string assignment)
    {
        if (assignment.Split('=', 2) is not [var written, var text])
        {
            problems.Add(Option, assignment, "expected KEY=VALUE, as in --set window_width=2");
            return;
        }

        var key = written.Trim().Trim('"').ToLowerInvariant();
        var armFields = ArmFields();
        var groupFields = GroupFields();
        if (key == "name")
        {
            root[key] = new Scalar(text, Quoted: true, Option);
        }
        else if (armFields.TryGetValue(key, out var interventions))
        {
            SetField(interventions, key[(key.LastIndexOf('.') + 1)..], TomlReader.ReadValue(text, Source));
        }
        else if (groupFields.TryGetValue(key, out var group))
        {
            group[key[(key.LastIndexOf('.') + 1)..]] = TomlReader.ReadValue(text, Source);
        }
        else if (!TrySetShared(WithoutModelPrefix(key), text))
        {
            problems.AddUnknown(
                Option,
                key,
                [.. ScenarioReader.PlainKeys.Union(ScenarioReader.ModelKeys), .. armFields.Keys, .. groupFields.Keys]
            );
        }
    }

    private static string WithoutModelPrefix(string key) =>
        key.StartsWith(ModelPrefix, StringComparison.Ordinal) ? key[ModelPrefix.Length..] : key;

    private static string TextOf(Node? node) => (node as Scalar)?.Text.Trim().ToLowerInvariant() ?? "";

    private static void SetField(List<Table> interventions, string field, Node value)
    {
        foreach (var intervention in interventions)
        {
            // An intervention starts in one way, so the new start replaces the old.
            if (field is "at" or "after_onset" or "watch")
            {
                intervention.Take("at");
                intervention.Take("after_onset");
            }

            if (field is "at" or "after_onset")
            {
                intervention.Take("watch");
                intervention.Take("start_above");
                intervention.Take("lift_below");
            }

            intervention[field] = value;
        }
    }

    private bool TrySetShared(string key, string text)
    {
        if (key.StartsWith(NetworkKey.Prefix, StringComparison.Ordinal))
        {
            return TrySetNetworkOption(key[NetworkKey.Prefix.Length..], text);
        }

        if (key.Split('.') is [PeopleReader.Key, _, ..] path)
        {
            return TrySetPeopleOption(path[1..], text);
        }

        var isPlain = ScenarioReader.PlainKeys.Contains(key);
        if (!isPlain && !ScenarioReader.ModelKeys.Contains(key))
        {
            return false;
        }

        if (key == "rules")
        {
            ReleaseSwitches();
        }

        Model.Take(key);
        var owner = isPlain ? root : Model;
        owner[key] = TomlReader.ReadValue(text, Source);
        return true;
    }

    private bool TrySetNetworkOption(string option, string text)
    {
        if (Model["network"] is Scalar name && TextOf(name) != "none")
        {
            var kind = ChoiceDomain.Of<Generator>().Contains(name.Text) ? "generator" : "file";
            Model["network"] = new Table(name.Place) { [kind] = name };
        }

        if (Model["network"] is not Table network)
        {
            return false;
        }

        network[option] = TomlReader.ReadValue(text, Source);
        return true;
    }

    private bool TrySetPeopleOption(string[] path, string text)
    {
        var given = Model[PeopleReader.Key];
        var people = given as Table ?? new Table(given?.Place ?? Option) { ["file"] = given };
        var owner = path switch
        {
            [_] => people,
            ["columns", _] => (people["columns"] ??= new Table(Option)) as Table,
            _ => null,
        };
        if (owner is null)
        {
            return false;
        }

        if (path is ["file"])
        {
            people.Take("sha256");
        }

        Model[PeopleReader.Key] = people;
        owner[path[^1]] = TomlReader.ReadValue(text, Source);
        return true;
    }

    /// <summary>
    /// A record of a study spells out every switch, which would leave new rules nothing to set. So where all are
    /// given, those that only repeat the old rules follow the new ones.
    /// </summary>
    private void ReleaseSwitches()
    {
        var written = Parameters.Switches.Where(key => Model[key] is not null).ToList();
        var anyIsImplied = Model.Entries.Values.Any(node => node is Scalar { IsImplied: true });
        if (written.Count < Parameters.Switches.Count || anyIsImplied)
        {
            return;
        }

        var old = new ModelSettings { Rules = TextOf(Model["rules"]) == "text" ? Rules.Text : Rules.Released };
        foreach (var key in written.Where(key => Model[key]!.Place != Option))
        {
            if (TextOf(Model[key]).Equals(Parameters.ByKey[key].Get(old)))
            {
                Model.Take(key);
            }
        }
    }

    /// <summary>Each GROUP.FIELD, with the table that it sets.</summary>
    private Dictionary<string, Table> GroupFields()
    {
        var fields = new Dictionary<string, Table>();
        foreach (var table in new ValueReader(new Problems()).ReadTables(root["group"], "group"))
        {
            foreach (var setting in Subgroup.Settings)
            {
                fields[$"{TextOf(table["name"])}.{setting.Key}"] = table;
            }
        }

        return fields;
    }

    /// <summary>Each ARM.FIELD and ARM.KIND.FIELD that could be swept, with the tables that it sets.</summary>
    private Dictionary<string, List<Table>> ArmFields()
    {
        // The file's own mistakes are reported when it is read.
        var values = new ValueReader(new Problems());
        var tables = values
            .ReadTables(root["intervention"], "intervention")
            .Where(table => values.ReadChoice<InterventionKind>(table["kind"], "kind") is not null)
            .ToLookup(table => ArmReader.NameOf(table, values), StringComparer.OrdinalIgnoreCase);
        var arms = new ArmReader(values, new Places()).Read(root["intervention"]);
        var fields = new Dictionary<string, List<Table>>();
        foreach (var key in arms.SelectMany(ArmKey.AllOf))
        {
            var ofArm = tables[arms[key.ArmIndex].Name].ToList();
            fields[key.Name.ToLowerInvariant()] = [.. key.Targets.Select(index => ofArm[index])];
        }

        return fields;
    }
}
