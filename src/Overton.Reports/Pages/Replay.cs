using Overton.Engine;
using Overton.Studies;

namespace Overton.Reports;

/// <summary>Repeats one row of a study and writes it out in full.</summary>
internal sealed class Replay
{
    private const int DefaultSamples = 1000;
    private const long MostValues = 20_000_000;

    private static readonly Column[] PostColumns =
    [
        new("post", typeof(long)), new("thread", typeof(long)), new("parent", typeof(long)), new("author", typeof(int)), new("topic", typeof(int)),
        new("identity", typeof(int)), new("value", typeof(float)),
    ];

    private readonly ResultsFolder _source;
    private readonly long _run;
    private readonly int _cell, _arm, _replicate;
    private readonly Condition _condition;
    private readonly Trajectory _trajectory;

    public Replay(ResultsFolder source, long run, ModelTime? every)
    {
        source.Manifest.RequireThisEngine(source.Path);
        source.Manifest.Scenario.RequirePolicyCode();
        (_source, _run) = (source, run);
        (_cell, _arm, _replicate) = Grid.Locate(run);
        _condition = Grid.ConditionOf(_cell, _arm);
        var shape = Shape.Of(_condition.Model);
        var mostSamples = Math.Max(3, MostValues / shape.Attitudes);
        var interval = every?.ToPosts(shape.Agents) ?? ((shape.Duration - 1) / Math.Min(DefaultSamples, mostSamples - 2)) + 1;
        if (Trajectory.SamplesIn(shape.Duration, interval) > mostSamples)
        {
            throw new InputException($"--every: {every} is too short for this run; allowed: {(shape.Duration / (mostSamples - 2)) + 1} posts or more");
        }

        _trajectory = new Trajectory(shape, interval, shape.Agents);
    }

    private Grid Grid => _source.Design.Grid;

    /// <summary>Gives the result, and whether the study had stored this run to compare with.</summary>
    public (RunResult Result, bool Compared) Write(string path, bool withPosts, CancellationToken cancellation)
    {
        var batch = new Batch([_condition], Grid.Scenario.Seed, _replicate);
        Trajectory.Run(batch, [_trajectory], _ => { }, cancellation);
        var result = batch.Result(0);
        var table = new RunsTable(Grid);
        object?[] RowOf(RunResult run) => table.Row(_cell, _arm, _replicate, Grid.PlainValuesOf(_cell), run);

        var slot = _source.Design.SlotOf(_source.Design.ConditionOf(_cell, _arm), _replicate);
        var stored = _source.Journals.SelectMany(_source.Read).FirstOrDefault(record => _source.Design.SlotOf(record) == slot);
        if (stored is not null && !RowOf(stored.Result).SequenceEqual(RowOf(result)))
        {
            throw new InvalidDataException($"run {_run} came out differently from the stored one; {Manifest.FileName} does not describe it");
        }

        using var folder = OutputFiles.Open(path, cancellation);
        Csv.Write(folder, OutputFiles.Runs, [.. table.Columns.Select(column => column.Name)], [RowOf(result)]);
        ParquetTable.Write(folder, OutputFiles.Trajectories, StudyTables.TrajectoryColumns, StudyTables.TrajectoryRows(_run, _trajectory));
        if (withPosts)
        {
            ParquetTable.Write(folder, OutputFiles.Posts, PostColumns, Posts(cancellation));
        }

        var name = Grid.Scenario.Arms[_arm].Name;
        var page = new Page($"Run {_run} of “{Grid.Scenario.Name}”")
            .Paragraph($"Arm “{name}”, replicate {_replicate}{(Grid.Keys.Count > 0 ? ", " + Say.Cell(Grid, _cell) : "")}. {Describe(result)}")
            .Paragraph("This is one run of a model: an example, not an estimate.", "note");
        StudyReport.AddFigures(page, folder, TrajectoryFigures.Of([new Example(name, _condition.Model, _trajectory, result)], $"Run {_run}."), cancellation);
        StudyReport.AddMethod(page, _source.Manifest).Save(folder);
        folder.Commit();
        return (result, stored is not null);
    }

    public string Describe(RunResult result) =>
        $"Outcome: {Words.Of(result.Outcome)}. Onset: {(result.Onset is { } onset ? $"year {Say.Number(Say.InYears(onset, _condition.Model.Agents), 3)}" : "never")}.";

    private IEnumerable<object?[]> Posts(CancellationToken cancellation)
    {
        var batch = new Batch([_condition], Grid.Scenario.Seed, _replicate);

        // Threads are walked depth first, so a post's parent is the latest post one level up.
        List<long> path = [];
        for (long post = 1, thread = 0; post <= batch.Shape.Duration; post++)
        {
            cancellation.ThrowIfCancellationRequested();
            var kernel = batch.Engine.Kernel;
            batch.AdvanceTo(post);
            var (made, decision) = (batch.Engine.LastPost, kernel.LastDecision(0));
            thread += made.Depth == 0 ? 1 : 0;
            path.RemoveRange(made.Depth, path.Count - made.Depth);
            yield return [post, thread, made.Depth == 0 ? null : path[^1], made.Author + 1, decision.Topic + 1, decision.Identity + 1, (float)decision.Value];
            path.Add(post);
        }
    }
}
