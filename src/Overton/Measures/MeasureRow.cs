namespace Overton.Measures;

/// <summary>A row of <see cref="MeasureTable"/>. A value is null where it is undefined, or was not stored.</summary>
internal abstract class MeasureRow(string name, string label)
{
    /// <summary>As it heads a column.</summary>
    public string Name => name;

    /// <summary>A few words for an axis.</summary>
    public string Label => label;

    /// <summary>One line for a caption, and for the manual.</summary>
    public required string Meaning { get; init; }

    /// <summary>The least value that it can take.</summary>
    public double Least { get; init; }

    /// <summary>The greatest; 1 for a share.</summary>
    public double Greatest { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The release that added it, or 2 for any earlier. Its columns follow all those of earlier ones.
    /// </summary>
    public int Release { get; init; } = 2;

    /// <summary>Its place among the values of a result.</summary>
    public int Index { get; set; }
}

/// <summary>A number that describes one topic at one moment.</summary>
internal sealed class TopicMeasure(string name, string label, Func<TopicState, double?> compute)
    : MeasureRow(name, label)
{
    /// <summary>Set if reports give it a figure.</summary>
    public MeasureFigure? Figure { get; init; }

    /// <summary>The amount that an empty value stands for; null if it stands for none.</summary>
    public double? WhenEmpty { get; init; }

    /// <summary>
    /// Hiding posts or moving the window lowers it even among free people, so a fall counts only if this one falls too.
    /// </summary>
    public string? Witness { get; init; }

    /// <summary>Less of it is not better, nor worse.</summary>
    public bool IsNeutral { get; init; }

    public double? Compute(TopicState topic) => compute(topic);

    /// <summary>One number for a run: its value on the topic where it is highest.</summary>
    public double? HighestIn(RunResult run) => run.Topics.Max(topic => topic.ValueOf(this));
}

/// <summary>The name of a measure's figure files, and the words on the figures.</summary>
internal sealed record MeasureFigure(string Id, string Name, string AxisLabel);

/// <summary>A number that describes a whole run.</summary>
internal sealed class RunMeasure(string name, string label, RunMeasureKind kind, Func<RunHistory, double?> compute)
    : MeasureRow(name, label)
{
    public RunMeasureKind Kind => kind;

    /// <summary>It says what the platform did, and a question can ask about it.</summary>
    public bool IsCost => kind is RunMeasureKind.Cost or RunMeasureKind.CountedCost;

    /// <summary>The pooled tables give its mean.</summary>
    public bool IsPooled { get; init; }

    /// <summary>Tables have it only where an intervention can be lifted.</summary>
    public bool NeedsLifting { get; init; }

    /// <summary>Tables have it only where a lever can be pulled.</summary>
    public bool NeedsLever { get; init; }

    public double? Compute(RunHistory run) => compute(run);
}

internal enum RunMeasureKind
{
    /// <summary>In posts.</summary>
    Time,

    /// <summary>1 or 0.</summary>
    Flag,
    Amount,
    Cost,
    CountedCost,
}
