using System.Globalization;
using Overton.Interventions;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>The rules that span several keys: the size of the study, and that every cell can be run.</summary>
internal sealed class ScenarioChecks(Problems problems, Places places, Place file)
{
    /// <summary>A batch holds each of its runs' series until it ends.</summary>
    private const long MaxSeriesRows = 50_000;

    /// <summary>A batch holds each of its runs' trajectories until it ends.</summary>
    public const long MaxTrajectoryValues = 2_000_000;

    private static readonly string[] SizeKeys =
    [
        "duration",
        "recent_period",
        "agents",
        "topics",
        "identities",
        "other_memory",
        "self_memory",
        "network",
        PeopleReader.Key,
    ];

    /// <summary>The keys of an intervention that would be reported as missing if they could not be read.</summary>
    private static readonly string[] NeededKeys = ["at", "after_onset", "watch", "start_above", "lasts", "topic"];

    /// <summary>For a scenario that was made in code.</summary>
    public static Scenario Checked(Scenario scenario)
    {
        var problems = new Problems();
        new ScenarioChecks(problems, new Places(), default).Check(scenario);
        problems.ThrowIfAny();
        return scenario;
    }

    public void Check(Scenario scenario)
    {
        var cells = scenario.Axes.Aggregate(1.0, (product, axis) => product * axis.Rows.Count);
        if (
            !CheckLimit(cells, Scenario.MaxCells, "sweep", "cells")
            || !CheckLimit(cells * scenario.Arms.Count, Scenario.MaxCellArms, "sweep", "cells times arms")
        )
        {
            return;
        }

        CheckLimit(cells * scenario.Arms.Count * scenario.Replicates, Scenario.MaxRuns, "replicates", "runs");
        CheckBlocks(scenario);
        if (places.IsUnread("duration") || places.IsUnread("agents") || places.IsUnread("network"))
        {
            return;
        }

        var grid = new Grid(scenario);
        CheckGroups(grid);
        foreach (var cell in grid.CellsVarying(key => BearsOnSizes(key, scenario)))
        {
            CheckSizes(grid.ConditionOf(cell, 0).Model, scenario.Trajectories);
            CheckSeries(grid.ConditionOf(cell, 0).Model, scenario.Series);
        }

        for (var arm = 1; arm < scenario.Arms.Count; arm++)
        {
            foreach (var cell in grid.CellsVarying(key => BearsOnInterventions(key, arm)))
            {
                CheckInterventions(grid.ConditionOf(cell, arm), arm);
                CheckSearchedRanges(grid.ConditionOf(cell, arm), arm, scenario.Search);
            }
        }
    }

    private static bool BearsOnSizes(SweptKey key, Scenario scenario) =>
        SizeKeys.Contains(key.Name)
        || key is NetworkKey
        || (key is GroupKey { Field: "share" } && scenario.Model.Roster is not null);

    private static bool BearsOnInterventions(SweptKey key, int arm) =>
        key.Name is "duration" or "agents" or "network" or "topics" or "recent_period"
        || (key.Arm == arm && IsCheckedWithOthers(key));

    private static bool IsCheckedWithOthers(SweptKey key) =>
        key.Domain is TimeDomain or ChoiceDomain || key.Field is "topic" or "repeats" or "start_above" or "lift_below";

    private void CheckBlocks(Scenario scenario)
    {
        var place = places[SharedThreadsKey.Name] ?? file;
        if (scenario is { SharedThreads: > 1, Search: not null })
        {
            const string Reason = "a search's rounds have too few replicates to be put in blocks; allowed with it: 1";
            problems.Add(place, SharedThreadsKey.Name, Reason);
        }
        else if (SharedThreadsKey.TooFewBlocks(scenario.Replicates, scenario.SharedThreads) is { } problem)
        {
            problems.Add(places["replicates"] ?? place, "replicates", problem);
        }
    }

    private void CheckGroups(Grid grid)
    {
        var named = grid.Scenario.Model.GroupNames.Count - 1;
        CheckLimit(named, Subgroup.MostInModel, PeopleReader.Key, "groups in all");
        var groups = grid.Scenario.Model.Groups;
        foreach (var group in groups)
        {
            if (grid.Scenario.Arms.Any(arm => arm.Name.Equals(group.Name, StringComparison.OrdinalIgnoreCase)))
            {
                var place = places[GroupReader.KeyOf(group, "name")] ?? file;
                problems.Add(place, "name", $"{group.Name} names both a group and an arm; rename one of them");
            }
        }

        foreach (var cell in grid.CellsVarying(key => key is GroupKey { Field: "share" }))
        {
            if (Subgroup.SharesProblem(grid.ConditionOf(cell, 0).Model.Groups) is { } problem)
            {
                var key = grid.Keys.LastOrDefault(swept => swept is GroupKey { Field: "share" })?.Name;
                key ??= GroupReader.KeyOf(groups[^1], "share");
                problems.Add(places[key] ?? file, key, problem);
                return;
            }
        }
    }

    private void CheckSizes(ModelSettings model, ModelTime? trajectories)
    {
        foreach (var violation in Condition.SizeViolations(model))
        {
            problems.Add(places[violation.Key] ?? file, violation.Key, violation.Message);
        }

        if (trajectories?.LengthProblem(model.Agents) is { } problem)
        {
            problems.Add(places["trajectories"] ?? file, "trajectories", problem);
        }
        else if (trajectories is { } interval)
        {
            var shape = Shape.Of(model);
            var stored = shape.SamplesAt(interval.ToPosts(shape.Agents)) * (double)shape.Attitudes;
            CheckLimit(stored, MaxTrajectoryValues, "trajectories", "stored attitudes a run");
        }
    }

    private void CheckSeries(ModelSettings model, ModelTime? series)
    {
        if (series?.LengthProblem(model.Agents) is { } problem)
        {
            problems.Add(places["series"] ?? file, "series", problem);
        }
        else if (series is { } interval)
        {
            var samples = Shape.Of(model).SamplesAt(interval.ToPosts(model.Agents));
            CheckLimit(samples * (double)model.Topics, MaxSeriesRows, "series", "samples times topics a run");
        }
    }

    private void CheckInterventions(Condition condition, int arm)
    {
        if (condition.Policy?.Interval.LengthProblem(condition.Model.Agents) is { } problem)
        {
            problems.Add(file, "interval", problem);
        }

        foreach (var (index, intervention) in condition.Interventions.Index())
        {
            if (NeededKeys.Any(key => places.IsUnread(Places.Of(arm, index, key))))
            {
                continue;
            }

            foreach (var violation in intervention.Violations(condition.Model))
            {
                var place = places[Places.Of(arm, index, violation.Key)] ?? places[Places.Of(arm, index)] ?? file;
                problems.Add(place, violation.Key, violation.Message);
            }
        }
    }

    /// <summary>A search skips values that do not go together, but no value may be impossible by itself.</summary>
    private void CheckSearchedRanges(Condition condition, int arm, SearchQuestion? search)
    {
        foreach (var searched in search?.Keys ?? [])
        {
            var key = searched.Key;
            if (key.Arm != arm || (key.Domain is not TimeDomain && key.Field != "topic"))
            {
                continue;
            }

            var target = key.Targets[0];
            var violations = searched
                .Extremes.Select(value => key.Apply(condition, value).Interventions[target])
                .SelectMany(intervention => intervention.Violations(condition.Model));
            if (violations.FirstOrDefault(violation => violation.Key == key.Field) is { } found)
            {
                problems.Add(places[Places.Of(arm, target, key.Field)] ?? file, key.Name, found.Message);
            }
        }
    }

    private bool CheckLimit(double count, long most, string key, string what)
    {
        if (count > most)
        {
            problems.Add(
                places[key] ?? file,
                key,
                string.Create(CultureInfo.InvariantCulture, $"this gives {count:0} {what}; allowed: up to {most}")
            );
        }

        return count <= most;
    }
}
