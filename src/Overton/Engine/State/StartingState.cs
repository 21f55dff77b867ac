using Overton.Networks;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>Draws first attitudes and first memories. Lanes of one replicate have the same draws.</summary>
internal static class StartingState
{
    public static void Draw(LaneState state, LaneSetting[] lanes, FollowerGraph? network, ThreadSource threads)
    {
        foreach (var (lane, setting) in lanes.Index())
        {
            DrawAttitudes(state, lane, setting, threads.Seed);
        }

        DrawMemories(state, lanes, network, threads);
    }

    private static void DrawAttitudes(LaneState state, int lane, LaneSetting setting, long seed)
    {
        var (model, people) = setting;
        var shape = state.Shape;
        var random = new RandomStream(seed, people.Replicate, Purpose.Attitudes);
        var range = model.WindowWidth * (model.StartRange == StartRange.Half ? 0.5 : 1);
        for (var person = 0; person < shape.Agents; person++)
        {
            for (var topic = 0; topic < shape.Topics; topic++)
            {
                for (var identity = 0; identity < shape.Identities; identity++)
                {
                    var drawn = (random.Uniform() - 0.5) * range;
                    var attitude = people.FirstAttitude(person, topic, model, drawn);
                    state.Attitudes[state.Row(person, topic, identity), lane] = (float)attitude;
                }
            }
        }
    }

    private static float[][] DrawNoise(LaneSetting[] lanes, long seed, Purpose purpose, int count)
    {
        var byReplicate = lanes
            .Select(lane => lane.People.Replicate)
            .Distinct()
            .ToDictionary(
                replicate => replicate,
                replicate => Variates.Normals(new RandomStream(seed, replicate, purpose), count)
            );
        return Array.ConvertAll(lanes, lane => byReplicate[lane.People.Replicate]);
    }

    private static void DrawMemories(LaneState state, LaneSetting[] lanes, FollowerGraph? network, ThreadSource threads)
    {
        var shape = state.Shape;
        var noiseScales = Array.ConvertAll(lanes, lane => (float)lane.Model.Noise);
        var count = shape.Agents * (shape.OtherMemory + shape.SelfMemory);
        var noise = DrawNoise(lanes, threads.Seed, Purpose.FirstNoise, count);
        var wideCount = state.Wide is null ? 0 : count * shape.Topics;
        var wideNoise = DrawNoise(lanes, threads.Seed, Purpose.FirstNoiseOnOtherTopics, wideCount);
        var drawn = 0;
        var random = new RandomStream(threads.Seed, threads.Replicate, Purpose.FirstMemories);
        for (var person = 0; person < shape.Agents; person++)
        {
            var followed = network is null ? [] : network.FollowedBy(person);
            for (var i = 0; i < shape.OtherMemory; i++)
            {
                var author = followed.IsEmpty
                    ? Everyone.DrawOther(person, shape.Agents, ref random)
                    : followed[random.Below(followed.Length)];
                var slot = Remember(state.Others, shape.OtherMemory, person, author);
                state.Authors.Replace(person, slot, author);
            }

            for (var i = 0; i < shape.SelfMemory; i++)
            {
                Remember(state.Own, shape.SelfMemory, person, person);
            }
        }

        int Remember(Memories memories, int size, int person, int author)
        {
            var topic = random.Below(shape.Topics);
            var identity = random.Below(shape.Identities);
            var attitudes = state.Attitudes[state.Row(author, topic, identity)];
            var slot = (int)memories.Replace(person, topic);
            var values = memories.Values[(person * size) + slot];
            for (var lane = 0; lane < values.Length; lane++)
            {
                values[lane] = attitudes[lane] + (noiseScales[lane] * noise[lane][drawn]);
            }

            if (state.Wide is { } wide)
            {
                Widen(wide, author, identity);
                values.CopyTo(wide.Values[(drawn * shape.Topics) + topic]);
            }

            drawn++;
            return slot;
        }

        void Widen(WideMemories wide, int author, int identity)
        {
            for (var topic = 0; topic < shape.Topics; topic++)
            {
                var row = (drawn * shape.Topics) + topic;
                var attitudes = state.Attitudes[state.Row(author, topic, identity)];
                for (var lane = 0; lane < attitudes.Length; lane++)
                {
                    wide.Values[row, lane] = attitudes[lane] + (noiseScales[lane] * wideNoise[lane][row]);
                }
            }
        }
    }
}
