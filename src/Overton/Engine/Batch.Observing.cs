using Overton.Interventions;
using Overton.Measures;

namespace Overton.Engine;

// Reading a lane: its population now, and the results of its runs.
internal sealed partial class Batch
{
    /// <summary>
    /// What it shows of memories can be read only until the batch goes on; <see cref="Snapshot"/> keeps them.
    /// </summary>
    public Population Observe(int lane) => Observe(lane, CourseOf(lane));

    /// <summary>As one of the lane's runs sees it.</summary>
    public Population Observe(int lane, Course course)
    {
        var attitudes = new float[Shape.Attitudes];
        var uses = new uint[Shape.Attitudes];
        var recent = new uint[Shape.Attitudes];
        var before = _history.Before(Time);
        ReadOnlySpan<float> laneAttitudes = Engine.State.Attitudes.All,
            laneUses = Engine.State.Uses.All;
        var width = Engine.State.Width;
        for (var row = 0; row < attitudes.Length; row++)
        {
            var at = (row * width) + lane;
            attitudes[row] = laneAttitudes[at];
            uses[row] = BitConverter.SingleToUInt32Bits(laneUses[at]);
            recent[row] = uses[row] - (before?[at] ?? 0);
        }

        var model = course.Condition.Model;
        var people = Engine.PeopleOf(lane);
        var plantedShare = course.Platform.PlantedShare;
        var population = new Population(model, course.Platform, Time, attitudes, uses, recent)
        {
            Posts = [.. Enumerable.Range(0, Shape.Topics).Select(topic => Engine.State.PostsOn(topic, lane))],
            Membership = people.MembershipIn(model),
            Planted =
            [
                .. Enumerable
                    .Range(0, plantedShare > 0 ? Shape.Agents : 0)
                    .Select(person => people.IsPlanted(person, plantedShare)),
            ],
            Network = Engine.Script.Network,
        };
        population.Memories = new MemoryReadings(
            Shape.Topics,
            new(() => Time == population.Time ? new FeltGaps(Engine.State, lane).Of(population) : null),
            new(() => Time == population.Time ? Engine.State.CountSeen(lane, model.WindowWidth) : null)
        );
        return population;
    }

    /// <summary>An observation that is whole, and holds on to nothing of the batch.</summary>
    public Population Snapshot(int lane)
    {
        var population = Observe(lane);
        population.Memories = population.Memories!.Kept();
        return population;
    }

    public RunResult Result(int lane) => ResultsOf(lane)[0];

    /// <summary>One for each of the lane's runs.</summary>
    public List<RunResult> ResultsOf(int lane)
    {
        var population = Observe(lane);
        var topicsOfGroups = population.TopicsOfGroups();
        return _lanes[lane]
            .Courses.ConvertAll(course => new RunResult(
                population.Topics,
                HistoryOf(lane, course, population, circle: 0)
            )
            {
                Groups = [.. topicsOfGroups.Select((topics, group) => GroupOf(course, group, topics))],
                UntouchedTopics = course.HasRedefined ? population.UntouchedTopics() : [],
            });

        GroupSummary GroupOf(Course course, int group, TopicSummary[] topics)
        {
            var people = population.Circles[group + 1].Length;
            var result = people == 0 ? null : new RunResult(topics, HistoryOf(lane, course, population, group + 1));
            return GroupSummary.Of(population.Model.GroupNames[group], people, result, Shape.Topics);
        }
    }

    /// <summary>Of a lane that was just observed.</summary>
    public RunHistory HistoryOf(int lane, Population present) => HistoryOf(lane, CourseOf(lane), present, circle: 0);

    /// <summary>
    /// Among one of the <see cref="Population.Circles"/>. What was hidden is counted only for everyone.
    /// </summary>
    private RunHistory HistoryOf(int lane, Course course, Population present, int circle)
    {
        var state = Engine.State;
        var people = present.Circles[circle];
        var turns = TurnCount.Of(state, lane, people);
        var planted = people.Count(person => Engine.PeopleOf(lane).IsPlanted(person, course.MostPlanted));
        return course.HistoryAt(present) with
        {
            Hidden = circle > 0 ? null : (double)state.Costs[LaneState.HiddenRow, lane] / Math.Max(1, Engine.Replies),
            HiddenAtEnd = circle > 0 ? null : state.ShareOfBlanks(lane),
            Removed = turns.ShareRemoved,
            Silenced = turns.ShareLost,
            SilencedAtEnd = (double)(state.Suspensions?.CountAt(Time, lane, people) ?? 0) / people.Length,
            Planted = (double)planted / people.Length,
            ExtremityRise = present.HighestExtremity(people) - course.EarlierExtremities.ElementAtOrDefault(circle),
        };
    }

    private void NoteExtremities(int lane, Course course)
    {
        var population = Observe(lane, course);
        course.EarlierExtremities = Array.ConvertAll(population.Circles, population.HighestExtremity);
    }
}
