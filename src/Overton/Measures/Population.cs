using Overton.Measures;

namespace Overton;

/// <summary>A copy of everyone's attitudes at one moment. People, topics and identities count from 0.</summary>
public sealed partial class Population
{
    private readonly float[] _attitudes;
    private readonly uint[] _uses;
    private readonly uint[] _recentUses;

    /// <summary>The model works this out at each call, which is too slow for every attitude.</summary>
    private readonly int _people;

    /// <summary>The arrays run over people, then topics, then identities.</summary>
    internal Population(
        ModelSettings model,
        Platform platform,
        long time,
        float[] attitudes,
        uint[] uses,
        uint[] recentUses
    )
    {
        Model = model;
        Platform = platform;
        Time = time;
        _people = model.Agents;
        _attitudes = attitudes;
        _uses = uses;
        _recentUses = recentUses;
    }

    /// <summary>The settings that the run began with.</summary>
    public ModelSettings Model { get; }

    /// <summary>The platform in force.</summary>
    public Platform Platform { get; }

    /// <summary>The number of posts so far.</summary>
    public long Time { get; }

    /// <summary>The state that the run would be given if it ended now.</summary>
    public Outcome Outcome =>
        Enumerable.Range(0, Model.Topics).Max(topic => Classifier.Judge(new TopicState(this, topic)));

    /// <summary>The measures of each topic. Posts outside the window count from the start of the run.</summary>
    public IReadOnlyList<TopicSummary> Topics => field ??= TopicsSince(new PostCount[Model.Topics]);

    /// <summary>For each topic, the posts so far.</summary>
    internal PostCount[] Posts { get; init; } = [];

    /// <summary>Each person's index into the model's names of groups; empty if it has none.</summary>
    internal int[] Membership { get; init; } = [];

    internal MemoryReadings? Memories { get; set; }

    /// <summary>What a person thinks of a topic in one identity.</summary>
    public double Attitude(int person, int topic, int identity) => _attitudes[Index(person, topic, identity)];

    /// <summary>The name of a person's group; null if they are in none.</summary>
    public string? GroupOf(int person)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)person, (uint)_people, nameof(person));
        var name = Membership.Length == 0 ? null : Model.GroupNames[Membership[person]];
        return name == Subgroup.Rest ? null : name;
    }

    /// <summary>The identity's part of the person's recent posts on the topic; 0 if there were none.</summary>
    public double Share(int person, int topic, int identity)
    {
        var index = Index(person, topic, identity);
        long total = 0;
        foreach (var uses in _recentUses.AsSpan(index - identity, Model.Identities))
        {
            total += uses;
        }

        return total == 0 ? 0 : (double)_recentUses[index] / total;
    }

    /// <summary>The attitude farthest from 0 on a topic, silent or not, with its sign; the first on ties.</summary>
    internal double FarthestAttitude(int topic)
    {
        var farthest = 0f;
        for (var person = 0; person < Model.Agents; person++)
        {
            foreach (var attitude in AttitudesOf(person, topic))
            {
                farthest = Math.Abs(attitude) > Math.Abs(farthest) ? attitude : farthest;
            }
        }

        return farthest;
    }

    /// <summary>The identity used most on the topic over the whole run; the first on ties.</summary>
    internal int MainIdentity(int person, int topic) =>
        MostUsed(_uses.AsSpan(Index(person, topic, 0), Model.Identities));

    /// <summary>The same over the recent period.</summary>
    internal int RecentIdentity(int person, int topic) =>
        MostUsed(_recentUses.AsSpan(Index(person, topic, 0), Model.Identities));

    /// <summary>The measures of each topic, with its posts counted from these earlier totals.</summary>
    internal TopicSummary[] TopicsSince(PostCount[] earlier)
    {
        var summaries = new TopicSummary[Model.Topics];
        for (var topic = 0; topic < summaries.Length; topic++)
        {
            var posts = Posts.ElementAtOrDefault(topic).Since(earlier[topic]);
            summaries[topic] = TopicSummary.Of(new TopicState(this, topic) { Posts = posts });
        }

        return summaries;
    }

    private static int MostUsed(ReadOnlySpan<uint> uses)
    {
        var main = 0;
        for (var identity = 1; identity < uses.Length; identity++)
        {
            main = uses[identity] > uses[main] ? identity : main;
        }

        return main;
    }

    private int Index(int person, int topic, int identity)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)person, (uint)_people, nameof(person));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)topic, (uint)Model.Topics, nameof(topic));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)identity, (uint)Model.Identities, nameof(identity));
        return (((person * Model.Topics) + topic) * Model.Identities) + identity;
    }
}
