using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The swept files of people, with one list of groups and labels that tell them apart.</summary>
internal sealed class PeopleSweep
{
    private const int DigestLength = 6;

    private readonly List<PeopleFile> _files;

    private PeopleSweep(List<PeopleFile> files) => _files = files;

    /// <summary>All of them add the same people to the network.</summary>
    public PeopleFile First => _files[0];

    /// <summary>Null if anything is wrong.</summary>
    public static PeopleSweep? Read(ValueReader values, Scenario scenario)
    {
        var problemsBefore = values.Problems.Count;
        var axis = scenario.Axes.Single(each => each.Has(PeopleReader.Key));
        var nodes = axis.ValuesOf(PeopleReader.Key).Cast<UnreadPeople>().Select(unread => unread.Node).ToList();
        var files = nodes.Select(new PeopleReader(values, scenario).Read).OfType<PeopleFile>().ToList();
        if (files.Count < nodes.Count)
        {
            return null;
        }

        HashSet<string> seen = [];
        foreach (var (file, node) in files.Zip(nodes))
        {
            if (!seen.Add(scenario.Identify(file)) && !axis.Together)
            {
                values.Refuse(node, PeopleReader.Key, $"{file} is listed twice");
            }

            if (!file.Newcomers.SequenceEqual(files[0].Newcomers))
            {
                var problem =
                    $"{file.WrittenAs} and {files[0].WrittenAs} differ in the people whom they add to the network; "
                    + "give both the same rows for people without edges";
                values.Refuse(node, PeopleReader.Key, problem);
            }
        }

        // Sorted, since stored runs have their groups in this order wherever a file stands in the sweep.
        var names = files.SelectMany(file => file.GroupNames).Order(StringComparer.Ordinal).Distinct(Subgroup.SameName);
        var groupNames = names.Order(Subgroup.SameName).ToList();
        var labelled = WithLabels(files, scenario).Select(file => file.Among(groupNames));
        return values.Problems.Count > problemsBefore ? null : new PeopleSweep([.. labelled]);
    }

    /// <summary>The model that no file has been applied to lists nobody, but has the study's groups.</summary>
    public Scenario PutInto(Scenario scenario)
    {
        var nobody = new Roster([.. Enumerable.Repeat(ListedPerson.Unknown, scenario.Model.Agents)], First.GroupNames);
        var axes = scenario.Axes.Select(axis => axis with { Rows = [.. axis.Rows.Select(WithFile)] });
        return scenario with { Model = scenario.Model with { Roster = nobody }, Axes = [.. axes] };

        object[] WithFile(object[] row, int index) =>
            Array.ConvertAll(row, value => value is UnreadPeople ? _files[index] : value);
    }

    private static IEnumerable<PeopleFile> WithLabels(List<PeopleFile> files, Scenario scenario)
    {
        var namesakes = files.DistinctBy(scenario.Identify).ToLookup(file => file.ToString());
        Func<PeopleFile, string>[] ways = [ByPath, ByOptions, ByDigest];
        foreach (var file in files)
        {
            var alike = namesakes[file.ToString()].ToList();
            var way = Array.Find(ways, each => alike.DistinctBy(each).Count() == alike.Count) ?? ByDigest;
            yield return alike.Count > 1 ? file with { Label = way(file) } : file;
        }

        string ByDigest(PeopleFile file) => $"{file} {Digest.HexOfLines([scenario.Identify(file)])[..DigestLength]}";
    }

    private static string ByPath(PeopleFile file) => Shortened(file.CalledBy(file.WrittenAs), file);

    /// <summary>As in "members.csv, group = party".</summary>
    private static string ByOptions(PeopleFile file)
    {
        var options = new Table();
        file.Options.WriteInto(options);
        var columns = (options.Take("columns") as Table ?? new Table()).Entries;
        var given = columns.Concat(options.Entries).Select(entry => $"{entry.Key} = {(entry.Value as Scalar)?.Text}");
        return Shortened(string.Join(", ", given.Prepend(file.ToString())), file);
    }

    /// <summary>A label must fit in a table or a figure.</summary>
    private static string Shortened(string label, PeopleFile file)
    {
        const int Longest = 80;
        return label.Length <= Longest && !label.Any(char.IsControl) ? label : file.ToString();
    }
}
