namespace Overton;

/// <summary>How the members of one group ended.</summary>
public sealed class GroupSummary
{
    internal GroupSummary(string name, int people, double?[] escaped, double?[] escapedExpressed)
    {
        Name = name;
        People = people;
        Escaped = escaped;
        EscapedExpressed = escapedExpressed;
    }

    /// <summary>The group's name, or "rest" for the people who are in none.</summary>
    public string Name { get; }

    /// <summary>The number of its members.</summary>
    public int People { get; }

    /// <summary>For each topic, the share of the members' attitudes that have escaped; null without members.</summary>
    public IReadOnlyList<double?> Escaped { get; }

    /// <summary>The same, counting only those that are still expressed.</summary>
    public IReadOnlyList<double?> EscapedExpressed { get; }

    /// <summary>
    /// The run's outcome, measures and costs among the members alone. Null without members, and for a run that was
    /// stored by an earlier release.
    /// </summary>
    public RunResult? Result { get; internal init; }

    internal static GroupSummary Of(string name, int people, RunResult? result, int topics)
    {
        double?[] OnEachTopic(string measure) =>
            result is null ? new double?[topics] : [.. result.Topics.Select(topic => topic[measure])];

        return new GroupSummary(name, people, OnEachTopic("escaped"), OnEachTopic("escaped_expressed"))
        {
            Result = result,
        };
    }
}
