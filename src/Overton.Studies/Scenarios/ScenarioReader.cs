using Overton.Model;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Reads a whole scenario, and reports all its mistakes together.</summary>
internal sealed class ScenarioReader(ValueReader values, bool isStored)
{
    private const int DefaultReplicates = 20;

    private readonly Places _places = new();

    /// <summary>The top-level keys that hold one value.</summary>
    public static IReadOnlyList<string> PlainKeys { get; } =
    ["name", "seed", "replicates", SharedThreadsKey.Name, "duration", "series", "trajectories", QuantityKey.JudgeBy];

    /// <summary>The keys under [model].</summary>
    public static IReadOnlyList<string> ModelKeys { get; } = [.. Parameters.ByKey.Keys, PeopleReader.Key];

    /// <summary>The top-level keys that hold tables.</summary>
    public static IReadOnlyList<string> Sections { get; } =
    ["model", "sweep", "group", "intervention", "quick", "sample", "sensitivity", "threshold", "search", "policy"];

    public Scenario Read(Table root)
    {
        RefuseUnknownKeys(root);
        var groups = new GroupReader(values, _places);
        var unswept = ReadUnswept(root, groups);
        var whole = WithPeople(ReadStudy(unswept, root), unswept, root);
        groups.CheckShares(whole);
        if (!isStored && _places["agents"] is { } place && !_places.IsUnread("agents"))
        {
            RefuseIdleAgents(whole, place);
        }

        new ScenarioChecks(values.Problems, _places, root.Place).Check(whole);
        values.Problems.ThrowIfAny();
        return whole;
    }

    /// <summary>A switch that a manifest only spells out still follows the rules.</summary>
    private static bool IsGiven(Node? node) => node is not (null or Scalar { IsImplied: true });

    private void RefuseUnknownKeys(Table root)
    {
        foreach (var (key, node) in root.Entries)
        {
            _places.Note(key, node.Place);
            RefuseIfUnknown(key, node, [.. PlainKeys, .. Sections], ModelKeys, "this key belongs under [model]");
        }

        var quick = values.ReadTable(root["quick"], "quick") ?? new Table();
        values.Problems.RefuseUnknownKeys(quick, "replicates", "sweep");
    }

    private Scenario ReadUnswept(Table root, GroupReader groups)
    {
        var arms = new ArmReader(values, _places);
        return new Scenario
        {
            Seed = SeedKey.Read(root["seed"], "seed", values),
            Replicates = values.ReadWhole(root["replicates"], "replicates", 1, Scenario.MaxReplicates)
                ?? DefaultReplicates,
            SharedThreads = SharedThreadsKey.Read(values, root[SharedThreadsKey.Name]),
            Series = ReadSeries(root["series"]),
            Trajectories = (ModelTime?)
                values.Read(root["trajectories"], "trajectories", new TimeDomain(AllowZero: false)),
            Arms = arms.WithPolicies(arms.Read(root["intervention"]), root["policy"]),
            Name = values.ReadName(root["name"], "name") ?? Scenario.Untitled,
            Model = ReadModel(root) with { Groups = groups.Read(root["group"]) },
            PinnedSwitches = [.. Parameters.Switches.Where(key => IsGiven((root["model"] as Table)?[key]))],
        };
    }

    /// <summary>Adds the sweep and the questions.</summary>
    private Scenario ReadStudy(Scenario unswept, Table root)
    {
        var sweep = new SweepReader(values, _places, unswept);
        var swept = unswept with { Axes = sweep.Read(root) };
        return SettleNetworks(new QuestionReader(values, sweep).Read(swept, root));
    }

    /// <summary>Last, since a file is held against the network and the topics.</summary>
    private Scenario WithPeople(Scenario whole, Scenario unswept, Table root)
    {
        var node = (root["model"] as Table)?[PeopleReader.Key];
        var isSwept = whole.Sweeps(PeopleReader.Key);
        if (node is null && !isSwept)
        {
            return whole;
        }

        if (isSwept && node is Table options && !node.Place.IsOption && HasOverride(options))
        {
            values.Problems.Add(
                new Place(Overrides.Source),
                PeopleReader.Key,
                "this key is swept, so it cannot be set"
            );
        }

        var canRead = !_places.IsUnread("network") && !_places.IsUnread("topics");
        var sweep = canRead && isSwept ? PeopleSweep.Read(values, whole) : null;
        var people = canRead && !isSwept ? new PeopleReader(values, whole).Read(node!) : sweep?.First;
        if (people is null)
        {
            _places.NoteUnread(PeopleReader.Key);
            return whole;
        }

        // Those who join the network change how many posts make a year, and so what the other keys mean.
        var peopled =
            people.Newcomers.Count > 0
                ? ReadStudy(unswept with { Model = people.PutInto(unswept.Model) }, root)
                : whole with
                {
                    Model = people.PutInto(whole.Model),
                };
        return sweep?.PutInto(peopled) ?? peopled;
    }

    private static bool HasOverride(Node node) =>
        node.Place.IsOption || (node is Table table && table.Entries.Values.Any(HasOverride));

    private static Scenario SettleNetworks(Scenario scenario)
    {
        // A swept network replaces the model's, which must not go on setting the number of people.
        if (scenario.Sweeps("network"))
        {
            scenario = scenario with { Model = scenario.Model with { Network = Network.None } };
        }

        return NetworkLabels.Distinguish(scenario);
    }

    /// <summary>Beside a swept network, one value of agents is for the networks that are not files.</summary>
    private void RefuseIdleAgents(Scenario scenario, Place place)
    {
        if (scenario.Sweeps("network") && !scenario.Sweeps("agents"))
        {
            return;
        }

        var shared = scenario.Axes.FirstOrDefault(axis => axis.Has("agents") && axis.Has("network"));
        var networks = scenario.ValuesOf("network").Cast<Network>().ToList();
        var unswept = scenario with { Model = scenario.Model with { Network = Network.None } };
        var sizes = unswept.ValuesOf("agents").Cast<double>().ToList();
        foreach (var (row, network) in networks.Index())
        {
            var paired = shared is null ? sizes : [sizes[row]];
            if (network.People is { } people && paired.Exists(size => size != people))
            {
                var advice = scenario.Sweeps("network")
                    ? "; pair each network with its size in [[sweep.together]]"
                    : "";
                values.Problems.Add(
                    place,
                    "agents",
                    $"the network's file has {people} people, and sets this key itself{advice}"
                );
            }
        }
    }

    /// <summary>"none" is for --set, which cannot remove a key.</summary>
    private ModelTime? ReadSeries(Node? node) =>
        node is Scalar scalar && scalar.Text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase)
            ? null
            : (ModelTime?)values.Read(node, "series", new TimeDomain(AllowZero: false));

    private ModelSettings ReadModel(Table root)
    {
        var table = values.ReadTable(root["model"], "model") ?? new Table();
        var entries = table.Entries.Where(entry => IsGiven(entry.Value)).ToList();
        if (root["duration"] is { } duration)
        {
            entries.Add(new("duration", duration));
            if (table["duration"] is { } again)
            {
                values.Refuse(again, "duration", "given twice");
            }
        }

        var model = new ModelSettings();
        foreach (var (written, node) in entries)
        {
            var key = written.ToLowerInvariant();
            _places.Note(key, node.Place);
            foreach (var (option, given) in (node as Table)?.Entries ?? [])
            {
                _places.Note($"{key}.{option}", given.Place);
            }

            const string BelongsAtTop = "this key belongs at the top of the file, before any [section]";
            if (RefuseIfUnknown(written, node, ModelKeys, PlainKeys, BelongsAtTop) || key == PeopleReader.Key)
            {
                continue;
            }

            if (values.Read(node, key, Parameters.ByKey[key].Domain) is { } value)
            {
                model = Parameters.ByKey[key].With(model, value);
            }
            else
            {
                _places.NoteUnread(key);
            }
        }

        return model;
    }

    private bool RefuseIfUnknown(
        string key,
        Node node,
        IReadOnlyCollection<string> valid,
        IEnumerable<string> validElsewhere,
        string where
    )
    {
        if (valid.Contains(key, StringComparer.OrdinalIgnoreCase))
        {
            return false;
        }

        if (validElsewhere.Contains(key, StringComparer.OrdinalIgnoreCase))
        {
            values.Refuse(node, key, where);
        }
        else
        {
            values.Problems.AddUnknown(node.Place, key, valid);
        }

        return true;
    }
}
