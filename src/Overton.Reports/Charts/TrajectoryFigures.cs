using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>A run to draw over time.</summary>
internal sealed record Example(string Title, ModelSettings Model, Trajectory Trajectory, RunResult Result);

/// <summary>Attitudes over time: a figure for each topic, with a panel for each run.</summary>
internal static class TrajectoryFigures
{
    private const int MostTopics = 3;
    private const int MostPanels = 12;

    public static IEnumerable<Example> Examples(RunStore store, CancellationToken cancellation) =>
        from cell in store.Design.ExampleCells
        from arm in Enumerable.Range(0, store.Grid.Arms)
        let trajectory = store.FindOrRepeatTrajectory(new RunPlace(cell, arm, 1), cancellation)
        where trajectory is not null
        let names = new[]
        {
            store.Grid.Arms > 1 || store.Grid.Cells == 1 ? store.Scenario.Arms[arm].Name : "",
            store.Design.ExampleCells.Count > 1 || store.Grid.Arms == 1 ? Say.Cell(store.Grid, cell) : "",
        }
        select new Example(
            string.Join(", ", names.Where(name => name.Length > 0)),
            store.Grid.ConditionOf(cell, arm).Model,
            trajectory,
            store.Runs(cell, arm).First()!
        );

    /// <summary>The topics that spread most come first.</summary>
    public static IEnumerable<Figure> Of(IReadOnlyList<Example> examples, string which) =>
        from topic in Enumerable
            .Range(0, examples.Count == 0 ? 0 : examples.Min(example => example.Model.Topics))
            .OrderByDescending(topic => examples.Max(example => example.Result.Topics[topic].Spread))
            .Take(MostTopics)
        from page in TrajectoryPanel
            .Aligned([.. examples.Select(example => Panel(example, topic))])
            .Chunk(MostPanels)
            .Index()
        select new Figure(
            $"trajectories-topic-{topic + 1}{(page.Index > 0 ? $"-{page.Index + 1}" : "")}",
            $"Attitudes on topic {topic + 1} over time",
            $"{which} Each line is one identity of one of the first {Trajectory.PeopleToDraw(examples[0].Trajectory.Shape)} people. An identity is unexpressed while it makes "
                + $"at most {Say.Percent(examples[0].Model.ActiveShare)} of its owner's recent posts on the topic. The scale is linear near 0 and logarithmic far from it. "
                + "Panel titles end with the topic's final state.",
            page.Item,
            TrajectoryPanel.Legend
        );

    public static TrajectoryPanel Panel(Example example, int topic) =>
        new(
            $"{example.Title}: {Words.Of(example.Result.Topics[topic].Outcome)}",
            example.Trajectory,
            example.Result,
            topic,
            example.Model.ActiveShare,
            0
        );
}
