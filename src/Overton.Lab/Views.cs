using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Overton.Lab.Messages;
using Overton.Measures;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>Turns the present state of the two worlds into what the page draws.</summary>
internal static class Views
{
    public static SessionView SessionOf(Timeline timeline, string id)
    {
        var shape = timeline.Shape;
        return new SessionView(
            id,
            shape.Agents,
            shape.Topics,
            shape.Identities,
            shape.Duration,
            timeline.PostsPerFrame,
            PostsPerYear: ModelTime.Years(1).ToPosts(shape.Agents),
            InterventionsOf(timeline.Scenario),
            FrameOf(timeline.Present)
        );
    }

    /// <summary>With every default spelt out, and times in posts.</summary>
    public static JsonNode? InterventionsOf(Scenario scenario)
    {
        var written = ScenarioWriter.ToCanonicalTable(scenario)["intervention"] as ListNode ?? new ListNode([]);
        foreach (var intervention in written.Items.Cast<Table>())
        {
            intervention.Take("arm");
        }

        return JsonNodes.Write(written);
    }

    public static Frame FrameOf(LivePair worlds)
    {
        var untouched = WorldOf(worlds, LivePair.Untouched);
        var intervened = WorldOf(worlds, LivePair.Intervened);
        return new Frame(worlds.Time, [untouched, intervened]);
    }

    public static PersonView[] PersonInBoth(LivePair worlds, int person) =>
        [PersonOf(worlds, LivePair.Untouched, person), PersonOf(worlds, LivePair.Intervened, person)];

    private static WorldView WorldOf(LivePair worlds, int lane)
    {
        var population = worlds.Observe(lane);
        var model = population.Model;
        List<float> attitudes = [];
        List<byte> expressed = [];
        for (var person = 0; person < model.Agents; person++)
        {
            for (var topic = 0; topic < model.Topics; topic++)
            {
                for (var identity = 0; identity < model.Identities; identity++)
                {
                    var isUsed = population.Share(person, topic, identity) > model.ActiveShare;
                    attitudes.Add((float)population.Attitude(person, topic, identity));
                    expressed.Add(Convert.ToByte(isUsed || population.Time == 0));
                }
            }
        }

        var attitudeBytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(attitudes)).ToArray();
        var topics = worlds.TopicsOf(lane, population).Select(TopicOf).ToList();
        var history = worlds.HistoryOf(lane, population);
        return new WorldView(
            population.Platform.WindowWidth,
            attitudeBytes,
            [.. expressed],
            topics,
            history.InForce,
            history.Hidden ?? 0,
            history.Silenced,
            history.SilencedAtEnd
        );
    }

    private static TopicView TopicOf(TopicSummary topic)
    {
        var measures = MeasureTable.OfTopic.ToDictionary(measure => measure.Name, topic.ValueOf);
        return new TopicView(Words.Of(topic.Outcome), topic.Spread, topic.LatentOutside, measures);
    }

    private static PersonView PersonOf(LivePair worlds, int lane, int person)
    {
        var population = worlds.Observe(lane);
        var heard = worlds.Recall(lane, person, own: false);
        var said = worlds.Recall(lane, person, own: true);
        var topics = Enumerable.Range(0, worlds.Shape.Topics).ToList();
        var identities = new IdentityView[worlds.Shape.Identities];
        for (var identity = 0; identity < identities.Length; identity++)
        {
            var attitudes = topics.Select(topic => population.Attitude(person, topic, identity)).ToArray();
            var shares = topics.Select(topic => population.Share(person, topic, identity)).ToArray();
            var isOutGroup = worlds.OutGroup(lane, person, identity);
            var inGroup = heard.Where(memory => !isOutGroup[memory.Slot]).Select(memory => memory.Author);
            identities[identity] = new IdentityView(attitudes, shares, [.. inGroup.Distinct().Order()]);
        }

        return new PersonView(identities, MemoriesOf(heard), MemoriesOf(said));
    }

    private static MemoryView[] MemoriesOf(IEnumerable<Recollection> memories) =>
        [.. memories.Select(memory => new MemoryView(memory.Author, memory.Topic, memory.Value))];
}
