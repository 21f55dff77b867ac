namespace Overton.Tests;

/// <summary>The engine against the reference, post by post, from the same start and on the same draws.</summary>
public class ReferenceTests
{
    private const int Posts = 600;

    /// <summary>Single-precision sums of up to 130 distances, in attitudes up to about 30.</summary>
    private const double Rounding = 2e-4;

    public static TheoryData<int> Cases => [.. Enumerable.Range(0, 125)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Groups_utilities_and_choices_agree(int seed)
    {
        var width = Runs.Widths.ElementAt(seed % Runs.Widths.Count());
        var conditions = Runs.Batches(width, Posts).Seeded(seed);
        conditions = seed < 100 ? conditions : Runs.WithWideMemories(conditions);
        var batch = new Batch(conditions, seed, replicate: 1);
        var lane = seed / 4 % width;
        var engine = batch.Engine;
        var model = conditions[lane].Model;
        var reference = CopyStart(engine, model, lane);
        WidenMemories(reference, engine.State, lane);
        AssertStartsAreShifted(reference, engine, model, seed);
        var topic = 0;
        var compared = 0;
        for (var time = 0; time < Posts; time++)
        {
            reference.BeforePost(time, conditions[lane].Interventions);
            Assert.Equal(reference.Onset, batch.CourseOf(lane).Onset);
            Assert.Equal(reference.Platform, batch.CourseOf(lane).Platform);

            var index = time % ThreadScript.ChunkPosts;
            if (index == 0)
            {
                engine.Script.WriteNextChunk();
            }

            var post = engine.Script.Posts[index];
            var kernel = engine.Kernel;
            var groups = Enumerable
                .Range(0, model.Identities)
                .Select(identity => OutAuthors(engine, lane, kernel.OutGroup(lane, post.Author, identity), post.Author))
                .ToList();
            batch.AdvanceTo(time + 1);
            var decision = kernel.LastDecision(lane);
            topic = post.Depth == 0 ? reference.Topic(post.TopicDraw, post.OtherTopic) : topic;
            Assert.Equal(topic, decision.Topic);
            var isSuspended = reference.IsSuspended(post.Author, time + 1);
            Assert.Equal(isSuspended, decision.IsSuspended);
            Assert.Equal(!isSuspended && reference.IsPlanted(post.Author), decision.IsPlanted);
            compared += Compare(reference, engine, index, groups, decision) ? 1 : 0;

            // The reference goes on from the engine's rounded numbers, so that rounding does not build up.
            reference.Say(
                time + 1,
                post.Author,
                topic,
                decision.Identity,
                decision.Value,
                engine.Script.Repliers.AsSpan(post.FirstReplier, post.Repliers).ToArray(),
                engine.Draws.Levers[0]
            );
            ref var attitude = ref reference.People[post.Author].Attitudes[decision.Identity][topic];
            var stored = engine.State.Attitudes[engine.State.Row(post.Author, topic, decision.Identity), lane];
            Assert.Equal(attitude, stored, Rounding);
            attitude = stored;
        }

        Assert.Equal(reference.Blanks, engine.State.Costs[LaneState.HiddenRow, lane]);
        Assert.Equal((double)reference.LostTurns / Posts, batch.Result(lane)["silenced"]);
        Assert.InRange(compared, 0.75 * Posts, Posts);
        Assert.All(reference.People.Zip(CopyStart(engine, model, lane).People), pair =>
        {
            Assert.Equal(pair.First.Attitudes, pair.Second.Attitudes);
            AssertSameMemories(pair.First.Others.FindAll(memory => memory != Memory.Blank), pair.Second.Others);
            AssertSameMemories(pair.First.Own, pair.Second.Own);
        });
    }

    private static void AssertSameMemories(List<Memory> expected, List<Memory> actual)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.Equal(expected.Zip(actual, (memory, held) => memory.On(held.Topic)), actual);
    }

    private static void WidenMemories(ReferenceModel reference, LaneState state, int lane)
    {
        if (state.Wide is not { } wide)
        {
            return;
        }

        foreach (var (number, person) in reference.People.Index())
        {
            Widen(person.Others, wide.RowOf(number, 0));
            Widen(person.Own, wide.RowOf(number, person.Others.Count));
        }

        void Widen(List<Memory> memories, int firstRow)
        {
            var topics = state.Shape.Topics;
            for (var index = 0; index < memories.Count; index++)
            {
                var rows = Enumerable.Range(firstRow + (index * topics), topics);
                memories[index] = memories[index] with
                {
                    OnAllTopics = [.. rows.Select(row => wide.Values[row, lane])],
                };
            }
        }
    }

    private static void AssertStartsAreShifted(
        ReferenceModel reference,
        LaneEngine engine,
        ModelSettings model,
        int seed
    )
    {
        var withoutGroups = new LaneEngine([model with { Groups = [] }], seed, replicate: 1, width: 1);
        foreach (var (number, person) in reference.People.Index())
        {
            var start = engine.PeopleOf(0).GroupOf(number, model)?.Start ?? 0;
            var drawn = CopyAttitudes(withoutGroups.State, lane: 0, number).SelectMany(attitudes => attitudes);
            var shifted = person.Attitudes.SelectMany(attitudes => attitudes);
            Assert.All(drawn.Zip(shifted), pair => Assert.Equal(pair.First + start, pair.Second, Rounding));
        }
    }

    /// <summary>False if the post was too close to a tie to compare.</summary>
    private static bool Compare(
        ReferenceModel reference,
        LaneEngine engine,
        int index,
        List<HashSet<int>> groups,
        Decision decision
    )
    {
        var speaker = engine.Script.Posts[index].Author;
        var topic = decision.Topic;
        var topics = engine.State.Shape.Topics;
        reference.ClosestCall = double.MaxValue;
        var outGroups = groups.Select((_, identity) => reference.OutGroup(speaker, identity)).ToList();
        var utilities = outGroups
            .Select(
                (group, identity) =>
                    reference.Utility(speaker, topic, reference.People[speaker].Attitudes[identity], group)
            )
            .ToArray();
        var identity = reference.ChooseIdentity(utilities, engine.Draws.Choice.Span[index]);

        var normals = engine.Draws.OtherTopicNoise.Span.Slice(index * (topics - 1), topics - 1).ToArray().ToList();
        normals.Insert(topic, engine.Draws.Noise.Span[index]);
        var trial = reference.Trial(speaker, identity, normals.Select(normal => (double)normal));
        var trialUtility = reference.Utility(speaker, topic, trial, outGroups[identity]);
        var accepted = reference.Accepts(
            trialUtility - utilities[identity],
            ReferenceModel.Logistic(engine.Draws.AcceptLogit.Span[index])
        );
        if (reference.ClosestCall < Rounding / 4)
        {
            return false;
        }

        Assert.Equal(outGroups, groups);
        Assert.All(utilities.Zip(decision.Utilities), pair => Assert.Equal(pair.First, pair.Second, Rounding));
        Assert.Equal(identity, decision.Identity);
        Assert.Equal(trialUtility, decision.TrialUtility, Rounding);
        var own = accepted ? trial[topic] : reference.People[speaker].Attitudes[identity][topic];
        Assert.Equal(decision.IsPlanted ? reference.PlantedPost(topic) : own, decision.Value, Rounding);
        return true;
    }

    private static HashSet<int> OutAuthors(LaneEngine engine, int lane, bool[] isOut, int person) =>
        [
            .. engine
                .State.Recall(lane, person, own: false)
                .Where(memory => isOut[memory.Slot])
                .Select(memory => memory.Author),
        ];

    private static ReferenceModel CopyStart(LaneEngine engine, ModelSettings model, int lane)
    {
        var state = engine.State;
        var people = new Person[model.Agents];
        for (var person = 0; person < people.Length; person++)
        {
            var settings = ReferenceModel.SettingsOf(engine.PeopleOf(0).GroupOf(person, model), model);
            var traits = engine.PeopleOf(0).TraitsOf(person, settings);
            people[person] = new Person(
                CopyAttitudes(state, lane, person),
                CopyMemories(state.Recall(lane, person, own: false)),
                CopyMemories(state.Recall(lane, person, own: true)),
                traits.SelfWeight,
                traits.Pull,
                traits.SoftCost,
                traits.HardCost
            );
        }

        bool Heeds(int person, double reach) =>
            engine.PeopleOf(0).Heeds(person, new Platform(1, 0) { EliteReach = reach });
        bool IsPlanted(int person, double share) => engine.PeopleOf(0).IsPlanted(person, share);
        return new ReferenceModel(model, people, Heeds, IsPlanted);
    }

    private static double[][] CopyAttitudes(LaneState state, int lane, int person)
    {
        var attitudes = new double[state.Shape.Identities][];
        for (var identity = 0; identity < attitudes.Length; identity++)
        {
            attitudes[identity] = new double[state.Shape.Topics];
            for (var topic = 0; topic < state.Shape.Topics; topic++)
            {
                attitudes[identity][topic] = state.Attitudes[state.Row(person, topic, identity), lane];
            }
        }

        return attitudes;
    }

    private static List<Memory> CopyMemories(Recollection[] memories) =>
        [.. memories.Select(memory => new Memory(memory.Author, memory.Topic, memory.Value))];
}
