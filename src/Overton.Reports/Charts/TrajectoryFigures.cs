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
        foreach (var cell in store.Design.ExampleCells)
        {
            for (var arm = 0; arm < store.Grid.Arms; arm++)
            {
                if (store.FindOrRepeatTrajectory(new RunPlace(cell, arm, 1), cancellation) is { } trajectory)
                {
                    var model = store.Grid.ConditionOf(cell, arm).Model;
                    var result = store.Runs(cell, arm).First()!;
                    yield return new Example(TitleOf(store, cell, arm), model, trajectory, result);
                }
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
                    $"{which} {HowToRead(examples[0])}",
                    onPage,
                    TrajectoryPanel.Legend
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
            example.Model.ActiveShare,
            Reach: 0
        );

    private static string HowToRead(Example example) =>
        $"Each line is one identity of one of the first {Trajectory.PeopleToDraw(example.Trajectory.Shape)} people. "
        + $"An identity is unexpressed while it makes at most {Say.Percent(example.Model.ActiveShare)} "
        + "of its owner's recent posts on the topic. The scale is linear near 0 and logarithmic far from it. "
        + "Panel titles end with the topic's final state.";

    /// <summary>Names whatever tells the examples apart.</summary>
    private static string TitleOf(RunStore store, int cell, int arm)
    {
        var grid = store.Grid;
        var namesArm = grid.Arms > 1 || grid.Cells == 1;
        var namesCell = store.Design.ExampleCells.Count > 1 || grid.Arms == 1;
        string[] names = [namesArm ? store.Scenario.Arms[arm].Name : "", namesCell ? Say.Cell(grid, cell) : ""];
        return string.Join(", ", names.Where(name => name.Length > 0));
    }
}
