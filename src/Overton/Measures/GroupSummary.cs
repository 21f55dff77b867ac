using Overton.Measures;

namespace Overton;

/// <summary>How far the members of one group have left the window.</summary>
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

    /// <summary>One for each of <see cref="ModelSettings.GroupNames"/>.</summary>
    internal static GroupSummary[] AllOf(Population population)
    {
        var model = population.Model;
        var names = model.GroupNames;
        if (names.Count == 0)
        {
            return [];
        }

        var topics = Enumerable.Range(0, model.Topics).Select(topic => new TopicState(population, topic)).ToArray();
        var summaries = new GroupSummary[names.Count];
        foreach (var (group, name) in names.Index())
        {
            var members = Enumerable.Range(0, model.Agents).Where(person => population.Membership[person] == group);
            summaries[group] = Of(name, [.. members], topics);
        }

        return summaries;
    }

    private static GroupSummary Of(string name, int[] members, TopicState[] topics)
    {
        double? ShareOf(TopicState topic, bool onlyActive) =>
            members.Length == 0
                ? null
                : (double)topic.CountEscapedAmong(members, onlyActive) / (members.Length * topic.Model.Identities);

        var escaped = Array.ConvertAll(topics, topic => ShareOf(topic, onlyActive: false));
        var expressed = Array.ConvertAll(topics, topic => ShareOf(topic, onlyActive: true));
        return new GroupSummary(name, members.Length, escaped, expressed);
    }
}
