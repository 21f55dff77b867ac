using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>Attitudes over time: a figure for each topic, with a panel for each run.</summary>
internal static class TrajectoryFigures
{
    private const int MostTopics = 3;
    private const int MostPanels = 12;

    public static IEnumerable<Example> Examples(RunStore store, CancellationToken cancellation)
    {
        var arms = Enumerable.Range(0, store.Grid.Arms);
        var places = store.Design.ExampleCells.SelectMany(cell => arms.Select(arm => new RunPlace(cell, arm, 1)));

        // Another arm's key would only repeat an arm's run.
        var distinct = places.Where(place => store.Grid.DistinctCells(place.Arm).Contains(place.Cell));
        return Examples(store, distinct, cancellation);
    }

    /// <summary>
    /// Leaves out a run that is missing, or whose trajectory is not stored and cannot be computed here.
    /// </summary>
    public static IEnumerable<Example> Examples(
        RunStore store,
        IEnumerable<RunPlace> places,
        CancellationToken cancellation
    )
    {
        foreach (var place in places)
        {
            if (store.FindOrRepeatTrajectory(place, cancellation) is { } trajectory)
            {
                var condition = store.Grid.ConditionOf(place.Cell, place.Arm);
                var result = store.Runs(place.Cell, place.Arm).ElementAt(place.Replicate - 1)!;
                yield return new Example(TitleOf(store, place.Cell, place.Arm), condition, trajectory, result);
            }
        }
    }

    /// <summary>The topics that spread most come first.</summary>
    public static IEnumerable<Figure> Of(IReadOnlyList<Example> examples, string which)
    {
        if (examples.Count == 0)
        {
            yield break;
        }

        double WidestSpread(int topic) => examples.Max(example => example.Result.Topics[topic].Spread);

        var sharedTopics = Enumerable.Range(0, examples.Min(example => example.Model.Topics));
        foreach (var topic in sharedTopics.OrderByDescending(WidestSpread).Take(MostTopics))
        {
            var panels = TrajectoryPanel.Aligned([.. examples.Select(example => Panel(example, topic))]);
            foreach (var (page, onPage) in panels.Chunk(MostPanels).Index())
            {
                yield return new Figure(
                    Figure.PageId($"trajectories-topic-{topic + 1}", page),
                    $"Attitudes on topic {topic + 1} over time",
                    $"{which} {HowToRead(examples)}{AboutStrips(onPage)}",
                    onPage,
                    LegendOf(onPage)
                );
            }
        }
    }

    public static TrajectoryPanel Panel(Example example, int topic) =>
        new(
            $"{example.Title}: {Words.Of(example.Result.Topics[topic].Outcome)}",
            example.Trajectory,
            example.Result,
            topic,
            example.Model.ActiveShare
        )
        {
            InForce = example.InForce,
            Each = example.Each,
        };

    private static List<LegendEntry> LegendOf(TrajectoryPanel[] panels) =>
        [
            .. TrajectoryPanel.Legend.SkipLast(panels.Any(panel => panel.InForce.Count > 0) ? 0 : 1),
            .. ForceRow.LegendOf(panels.SelectMany(panel => panel.Strip)),
        ];

    private static string AboutStrips(TrajectoryPanel[] panels)
    {
        var text = panels.Any(panel => panel.Strip.Count > 0)
            ? " A strip at the top has a row for each of the arm's interventions, filled while that one is in force."
            : "";
        return panels.Any(panel => panel.IsCrowded)
            ? $"{text} Where starts are many, only the first has a line, and very short periods look paler."
            : text;
    }

    private static string HowToRead(IReadOnlyList<Example> examples)
    {
        var people = examples.Select(example => Trajectory.PeopleToDraw(example.Trajectory.Shape)).Distinct().ToList();
        var whose = people is [var count] ? $"{count} people" : $"{people.Min()} to {people.Max()} people";
        var shares = examples.Select(example => example.Model.ActiveShare).Distinct().ToList();
        var share = shares is [var only] ? $"{Say.Number(100 * only)}%" : "a varied share";
        var text =
            $"Each line is one identity of one of the first {whose}. "
            + $"An identity is unexpressed while it makes at most {share} of its owner's recent posts on the topic. "
            + "The scale is linear near 0 and logarithmic far from it. Panel titles end with the topic's final state.";
        if (examples.Any(example => example.Result.IntervenedAt is not null))
        {
            text += " A green line marks a start.";
        }

        if (examples.Any(example => example.HasUnknownPeriods))
        {
            text += " Not every period in force is known here, so some are not shaded.";
        }

        var topics = examples.Max(example => example.Model.Topics);
        var drawn = Math.Min(MostTopics, examples.Min(example => example.Model.Topics));
        return drawn < topics ? $"{text} Only {drawn} of the {topics} topics have a figure." : text;
    }

    /// <summary>Names whatever tells the examples apart.</summary>
    private static string TitleOf(RunStore store, int cell, int arm)
    {
        var grid = store.Grid;
        var namesArm = grid.Arms > 1 || grid.Cells == 1;
        var namesCell = store.Design.ExampleCells.Count > 1 || grid.Arms == 1;
        var setting = namesCell ? Say.Cell(grid, cell, arm: arm) : "";
        string[] names = [namesArm ? store.Scenario.Arms[arm].Name : "", setting];
        return string.Join(", ", names.Where(name => name.Length > 0));
    }
}
