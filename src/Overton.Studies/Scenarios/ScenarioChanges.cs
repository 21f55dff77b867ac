namespace Overton.Studies.Scenarios;

/// <summary>
/// Decides whether a scenario continues a stored one. It may add replicates, sweep values and arms, and be renamed.
/// </summary>
internal static class ScenarioChanges
{
    private const int MostRowsNamed = 5;

    public static IEnumerable<string> Forbidden(Scenario stored, Scenario now)
    {
        var storedArms = stored.Arms.Select(arm => arm.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var withoutNewArms = now.WithOnlyArms(arm => storedArms.Contains(arm.Name));
        return
        [
            .. Between(FixedSettings.All(stored), FixedSettings.All(withoutNewArms)),
            .. ChangedReadings(stored, now),
            .. ChangedGroups(stored, now),
            .. LostReplicates(stored, now),
            .. LostValues(stored, withoutNewArms),
        ];
    }

    public static IEnumerable<string> RowTexts(Scenario scenario, Axis axis) =>
        axis.InOrderOfNames().Rows.Select(row => string.Join(", ", row.Select(scenario.Identify)));

    public static IEnumerable<string> Between(
        IReadOnlyDictionary<string, string> before,
        IReadOnlyDictionary<string, string> after
    )
    {
        foreach (var key in before.Keys.Union(after.Keys, StringComparer.OrdinalIgnoreCase))
        {
            var earlier = before.GetValueOrDefault(key, "not given");
            var later = after.GetValueOrDefault(key, "not given");
            if (earlier != later)
            {
                yield return $"{key} was {earlier}, and is now {later}";
            }
        }
    }

    private static IEnumerable<string> ChangedReadings(Scenario stored, Scenario now)
    {
        foreach (var network in now.NetworkFiles)
        {
            var earlier = stored.NetworkFiles.FirstOrDefault(other => other.ReadingId == network.ReadingId);
            if (earlier is not null && earlier.Contents.GraphId != network.Contents.GraphId)
            {
                yield return $"{network.Name} is now read differently than it was for these runs, which had "
                    + $"{earlier.Graph.People} people and {earlier.Graph.Edges} edges; "
                    + "manifest.json still runs that reading";
            }
        }
    }

    /// <summary>Every stored run has a result for each of the study's groups.</summary>
    private static IEnumerable<string> ChangedGroups(Scenario stored, Scenario now)
    {
        var added = now.Model.GroupNames.Except(stored.Model.GroupNames).ToList();
        if (added.Count > 0 && stored.Sweeps(PeopleReader.Key) && now.Sweeps(PeopleReader.Key))
        {
            yield return $"the stored runs have no group {string.Join(" or ", added)}; "
                + "a file of people can be added only if the earlier ones have its groups";
        }
    }

    private static IEnumerable<string> LostReplicates(Scenario stored, Scenario now) =>
        now.Replicates < stored.Replicates
            ? [$"replicates was {stored.Replicates}, and is now {now.Replicates}; it can only grow"]
            : [];

    /// <summary>An axis that is gone altogether counts as a changed setting.</summary>
    private static IEnumerable<string> LostValues(Scenario stored, Scenario now)
    {
        foreach (var axis in stored.Axes)
        {
            if (now.Axes.FirstOrDefault(other => other.Title == axis.Title) is not { } successor)
            {
                continue;
            }

            var lost = RowTexts(stored, axis).Except(RowTexts(now, successor)).Take(MostRowsNamed).ToList();
            if (lost.Count > 0)
            {
                var rows = string.Join("; ", lost);
                yield return $"the sweep of {axis.Title} no longer has {rows}; values can only be added";
            }
        }
    }
}
