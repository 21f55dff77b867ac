using Overton.Measures;

namespace Overton;

/// <summary>How a run ended. Times are in posts, and null means never.</summary>
public sealed class RunResult
{
    private static readonly RunMeasure OnsetRow = MeasureTable.Run("onset");
    private static readonly RunMeasure IntervenedAtRow = MeasureTable.Run("intervened_at");
    private static readonly RunMeasure LiftedAtRow = MeasureTable.Run("lifted_at");
    private static readonly RunMeasure RunawayWhenLiftedRow = MeasureTable.Run("runaway_when_lifted");
    private static readonly RunMeasure TimeToRelapseRow = MeasureTable.Run("time_to_relapse");
    private static readonly RunMeasure PlantedRow = MeasureTable.Run("planted");

    /// <summary>A value for each row of the table of measures.</summary>
    private readonly double?[] _values;

    internal RunResult(IReadOnlyList<TopicSummary> topics, double?[] values)
    {
        Topics = topics;
        _values = values;
    }

    internal RunResult(IReadOnlyList<TopicSummary> topics, RunHistory history)
        : this(topics, [.. MeasureTable.OfRun.Select(measure => measure.Compute(history))]) { }

    /// <summary>The state at the end.</summary>
    public Outcome Outcome => Classifier.Judge(Topics);

    /// <summary>The measures of each topic at the end.</summary>
    public IReadOnlyList<TopicSummary> Topics { get; }

    /// <summary>Each group at the end, and last the rest of the people; empty if the model has no groups.</summary>
    public IReadOnlyList<GroupSummary> Groups { get; internal init; } = [];

    /// <summary>
    /// The measures of each topic among those who are not planted, against the model's own window. Empty unless the run
    /// moved the window or planted someone.
    /// </summary>
    internal IReadOnlyList<TopicSummary> UntouchedTopics { get; init; } = [];

    /// <summary>The run as those measures show it.</summary>
    internal RunResult Untouched => UntouchedTopics.Count == 0 ? this : new RunResult(UntouchedTopics, _values);

    /// <summary>False for a run that an earlier release stored.</summary>
    internal bool HasEveryMeasure => _values[^1] is not null;

    /// <summary>When attitudes, expressed or not, first left the window.</summary>
    public long? Onset => (long?)ValueOf(OnsetRow);

    /// <summary>When the first intervention started, or a policy first changed the platform.</summary>
    public long? IntervenedAt => (long?)ValueOf(IntervenedAtRow);

    /// <summary>When an intervention was last lifted.</summary>
    public long? LiftedAt => (long?)ValueOf(LiftedAtRow);

    /// <summary>Whether the run was runaway at that moment.</summary>
    public bool RunawayWhenLifted => ValueOf(RunawayWhenLiftedRow) == 1;

    /// <summary>
    /// For a run that was not runaway when lifted and is at the end: how long after the lifting it first was.
    /// </summary>
    public long? TimeToRelapse => (long?)ValueOf(TimeToRelapseRow);

    /// <summary>
    /// A measure of the whole run by its name in runs.csv, such as "in_force"; null where it is empty there.
    /// </summary>
    /// <exception cref="ArgumentException">No measure has this name.</exception>
    public double? this[string measure] => ValueOf(MeasureTable.Run(measure));

    internal double? ValueOf(RunMeasure measure) => _values[measure.Index];

    /// <summary>Release 2 stored the share that was asked for, which is rounded to whole people.</summary>
    internal void CountPlantedAmong(int agents)
    {
        if (ValueOf(PlantedRow) is { } share)
        {
            _values[PlantedRow.Index] = (double)Platform.PeopleIn(share, agents) / agents;
        }
    }
}
