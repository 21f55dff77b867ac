using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads the [[group]] tables, and writes them back.</summary>
internal sealed class GroupReader(ValueReader values, Places places)
{
    /// <summary>Other keys begin with these, so NAME.FIELD would be in doubt.</summary>
    private static readonly string[] Prefixes = ["model", "network"];

    /// <summary>The tables without their swept keys; null if there are no groups.</summary>
    public static ListNode? ToNode(Scenario scenario)
    {
        List<Node> tables = [];
        foreach (var group in scenario.Model.Groups)
        {
            var table = new Table { ["name"] = Scalar.Of(group.Name) };
            foreach (var setting in Subgroup.Settings)
            {
                if (!scenario.Sweeps(KeyOf(group, setting.Key)) && setting.Get(group) is { } value)
                {
                    table[setting.Key] = Scalar.Of(value);
                }
            }

            tables.Add(table);
        }

        return tables.Count == 0 ? null : new ListNode(tables);
    }

    public static string KeyOf(Subgroup group, string field) => $"{group.Name}.{field}";

    public List<Subgroup> Read(Node? node)
    {
        List<Subgroup> groups = [];
        foreach (var table in values.ReadTables(node, "group"))
        {
            values.Problems.RefuseUnknownKeys(table, ["name", .. Subgroup.Settings.Select(setting => setting.Key)]);
            if (ReadName(table, groups) is { } name)
            {
                groups.Add(ReadFields(table, new Subgroup(name)));
            }
            else
            {
                places.NoteUnread("group");
            }
        }

        return groups;
    }

    /// <summary>For when the sweep and the people have been read: members come from a share or from a file.</summary>
    public void CheckShares(Scenario scenario)
    {
        var listed = scenario.Model.Roster?.GroupNames ?? [];
        foreach (var group in places.IsUnread(PeopleReader.Key) ? [] : scenario.Model.Groups)
        {
            var key = KeyOf(group, "share");
            var isListed = listed.Contains(group.Name, Subgroup.SameName);
            if (isListed && (group.Share > 0 || scenario.Sweeps(key)))
            {
                var message = $"the file of people says who is in {group.Name}; remove the share, or rename the group";
                values.Problems.Add(places[key]!.Value, key, message);
            }
            else if (!isListed && places[key] is null)
            {
                var names = string.Join(", ", listed.Select(Problems.Show));
                var otherwise = listed.Count == 0 ? "" : $"; or name a group of the file of people: {names}";
                var message = $"missing; give the share of people in this group, from 0 to 1, or sweep it{otherwise}";
                values.Problems.Add(places[KeyOf(group, "name")]!.Value, key, message);
            }
        }
    }

    private string? ReadName(Table table, List<Subgroup> earlier)
    {
        if (table["name"] is not { } node)
        {
            values.Refuse(table, "name", "missing; a group needs a name");
            return null;
        }

        if (values.ReadName(node, "name") is not { } name)
        {
            return null;
        }

        var problem = Prefixes.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? $"other keys begin with {name}; choose another name"
            : Subgroup.NameProblem(name, earlier);
        if (problem is not null)
        {
            values.Refuse(node, "name", problem);
            return null;
        }

        return name;
    }

    private Subgroup ReadFields(Table table, Subgroup group)
    {
        places.Note(KeyOf(group, "name"), table["name"]!.Place);
        foreach (var setting in Subgroup.Settings)
        {
            if (table[setting.Key] is not { } node)
            {
                continue;
            }

            var key = KeyOf(group, setting.Key);
            places.Note(key, node.Place);
            if (values.Read(node, key, setting.Domain) is { } value)
            {
                group = setting.With(group, value);
            }
        }

        return group;
    }
}
