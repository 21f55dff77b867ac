namespace Overton.Measures;

/// <summary>A row of <see cref="MeasureTable"/>. A value is null where it is undefined, or was not stored.</summary>
internal abstract class MeasureRow(string name)
{
    /// <summary>As it heads a column.</summary>
    public string Name => name;

    /// <summary>Its place among the values of a result.</summary>
    public int Index { get; set; }
}

/// <summary>A number that describes one topic at one moment.</summary>
internal sealed class TopicMeasure(string name, string label, Func<TopicState, double?> compute) : MeasureRow(name)
{
    /// <summary>A few words for an axis.</summary>
    public string Label => label;

    /// <summary>One line for a caption.</summary>
    public required string Meaning { get; init; }

    /// <summary>The least value that it can take.</summary>
    public double Least { get; init; }

    /// <summary>The greatest; 1 for a share.</summary>
    public double Greatest { get; init; } = double.PositiveInfinity;

    /// <summary>Whether reports give it a figure.</summary>
    public bool IsDrawn { get; init; }

    /// <summary>What a watched rule reads where the measure is empty; null if that tells it nothing.</summary>
    public double? WatchedIfEmpty { get; init; }

    public double? Compute(TopicState topic) => compute(topic);

    /// <summary>One number for a run: its value on the topic where it is highest.</summary>
    public double? HighestIn(RunResult run) => run.Topics.Max(topic => topic.ValueOf(this));
}

/// <summary>A number that describes a whole run.</summary>
internal sealed class RunMeasure(string name, Type columnType, Func<RunHistory, double?> compute) : MeasureRow(name)
{
    public Type ColumnType => columnType;

    /// <summary>Tables have it only where an intervention can be lifted.</summary>
    public bool NeedsLifting { get; init; }

    /// <summary>Tables have it only where a lever can be pulled.</summary>
    public bool NeedsLever { get; init; }

    /// <summary>A few words for an axis, if it is a cost.</summary>
    public string? CostLabel { get; init; }

    /// <summary>The same for a cost that pooled tables leave out, but that a search can minimise.</summary>
    public string? Label { get; init; }

    /// <summary>The most that it can be, if it is a cost.</summary>
    public double Greatest { get; init; } = 1;

    public double? Compute(RunHistory run) => compute(run);
}
