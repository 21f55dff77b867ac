using Overton.Networks;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>Draws first attitudes and first memories, with the same draws in every lane.</summary>
internal static class StartingState
{
    public static void Draw(
        LaneState state,
        IReadOnlyList<ModelSettings> lanes,
        People people,
        FollowerGraph? network,
        long seed,
        int replicate
    )
    {
        DrawAttitudes(state, lanes, people, new RandomStream(seed, replicate, Purpose.Attitudes));
        DrawMemories(state, lanes, network, seed, replicate);
    }

    private static void DrawAttitudes(
        LaneState state,
        IReadOnlyList<ModelSettings> lanes,
        People people,
        RandomStream random
    )
    {
        var ranges = lanes
            .Select(model => model.WindowWidth * (model.StartRange == StartRange.Half ? 0.5 : 1))
            .ToArray();
        for (var row = 0; row < state.Shape.Attitudes; row++)
        {
            var person = row / (state.Shape.Topics * state.Shape.Identities);
            var topic = row / state.Shape.Identities % state.Shape.Topics;
            var place = random.Uniform() - 0.5;
            var attitudes = state.Attitudes[row];
            for (var lane = 0; lane < attitudes.Length; lane++)
            {
                attitudes[lane] = (float)people.FirstAttitude(person, topic, lanes[lane], place * ranges[lane]);
            }
        }
    }

    private static void DrawMemories(
        LaneState state,
        IReadOnlyList<ModelSettings> lanes,
        FollowerGraph? network,
        long seed,
        int replicate
    )
    {
        var shape = state.Shape;
        var noiseScales = lanes.Select(model => (float)model.Noise).ToArray();
        var noise = Variates.Normals(
            new RandomStream(seed, replicate, Purpose.FirstNoise),
            shape.Agents * (shape.OtherMemory + shape.SelfMemory)
        );
        var drawn = 0;
        var random = new RandomStream(seed, replicate, Purpose.FirstMemories);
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
            var change = noise[drawn];
            drawn++;
            for (var lane = 0; lane < values.Length; lane++)
            {
                values[lane] = attitudes[lane] + (noiseScales[lane] * change);
            }

            return slot;
        }
    }
}
