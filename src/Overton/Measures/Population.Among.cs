using Overton.Measures;
using Overton.Networks;

namespace Overton;

// Measuring some of the people: a group, or those who are not planted.
public sealed partial class Population
{
    internal int[] Everyone => field ??= [.. Enumerable.Range(0, Model.Agents)];

    /// <summary>Whether each person is a planted voice at this moment; empty if nobody is.</summary>
    internal bool[] Planted { get; init; } = [];

    /// <summary>Null where everyone hears everyone.</summary>
    internal FollowerGraph? Network { get; init; }

    /// <summary>Everyone, and then the members of each of the model's groups.</summary>
    internal int[][] Circles => field ??= [Everyone, .. Enumerable.Range(0, Model.GroupNames.Count).Select(MembersOf)];

    internal int[] FreeAmong(int[] people) =>
        Planted.Length == 0 ? people : Array.FindAll(people, person => !Planted[person]);

    /// <summary>Against the window in force; none without people. Posts are counted only for everyone.</summary>
    internal TopicSummary[] TopicsAmong(int[] people) =>
        people.Length == 0
            ? []
            :
            [
                .. EachTopic.Select(topic =>
                    TopicSummary.Of(new TopicState(this, topic, people, Platform.WindowWidth))
                ),
            ];

    internal TopicSummary[][] TopicsOfGroups() => Array.ConvertAll(Circles[1..], TopicsAmong);

    /// <summary>Of those who are not planted, against the model's own window; none if all are planted.</summary>
    internal TopicSummary[] UntouchedTopics()
    {
        var states = EachTopic.Select(topic => new TopicState(this, topic) { Posts = Posts[topic] }.Untouched);
        return [.. states.OfType<TopicState>().Select(TopicSummary.Of)];
    }

    /// <summary>The extremity of the free ones, on the topic where it is highest; null if none is free.</summary>
    internal double? HighestExtremity(int[] people) =>
        FreeAmong(people) is { Length: > 0 } free ? EachTopic.Max(topic => Extremity(free, topic)) : null;

    internal double Extremity(int[] people, int topic)
    {
        var sum = 0.0;
        foreach (var person in people)
        {
            foreach (var attitude in AttitudesOf(person, topic))
            {
                sum += Math.Abs(attitude);
            }
        }

        return sum / (people.Length * Model.Identities);
    }

    /// <summary>
    /// Pearson's correlation of mean attitudes, over the edges among these people. Null without a network, or where
    /// one end does not vary.
    /// </summary>
    internal double? Assortativity(int[] people, int topic)
    {
        if (Network is null)
        {
            return null;
        }

        var means = new double?[Model.Agents];
        foreach (var person in people)
        {
            means[person] = Enumerable.Range(0, Model.Identities).Average(each => Attitude(person, topic, each));
        }

        var correlation = default(RunningCorrelation);
        foreach (var author in people)
        {
            foreach (var follower in Network.FollowersOf(author))
            {
                if (means[follower] is { } other)
                {
                    correlation.Add(means[author]!.Value, other);
                }
            }
        }

        return correlation.Value;
    }

    private IEnumerable<int> EachTopic => Enumerable.Range(0, Model.Topics);

    private int[] MembersOf(int group) => Array.FindAll(Everyone, person => Membership[person] == group);

    private ReadOnlySpan<float> AttitudesOf(int person, int topic) =>
        _attitudes.AsSpan(Index(person, topic, 0), Model.Identities);
}
