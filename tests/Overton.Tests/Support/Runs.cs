using CsCheck;

namespace Overton.Tests;

internal static class Runs
{
    public static ModelSettings Small { get; } =
        new()
        {
            Agents = 20,
            OtherMemory = 10,
            SelfMemory = 5,
            SelfWeight = 0.2,
            Pull = 0.3,
            WindowWidth = 1,
            AttentionBias = 0.75,
            Duration = ModelTime.Posts(20_000),
            RecentPeriod = ModelTime.Posts(4000),
        };

    public static IEnumerable<int> Widths => new[] { 1, 4, 8, 16 }.Where(width => width <= LaneWidths.Widest);

    public static Intervention At(InterventionKind kind, long posts) => new(kind) { At = ModelTime.Posts(posts) };

    public static Batch Finish(IReadOnlyList<Condition> conditions, int replicate = 1, int? width = null)
    {
        var batch = new Batch(conditions, seed: 1, replicate, width);
        batch.AdvanceTo(long.MaxValue);
        return batch;
    }

    /// <summary>Every attitude and share, for exact comparison.</summary>
    public static double[] Numbers(Population population)
    {
        List<double> numbers = [];
        for (var person = 0; person < population.Model.Agents; person++)
        {
            for (var topic = 0; topic < population.Model.Topics; topic++)
            {
                for (var identity = 0; identity < population.Model.Identities; identity++)
                {
                    numbers.Add(population.Attitude(person, topic, identity));
                    numbers.Add(population.Share(person, topic, identity));
                }
            }
        }

        return [.. numbers];
    }

    /// <summary>The same cases on every run, unlike CsCheck's own sampling.</summary>
    public static T Seeded<T>(this Gen<T> generator, int seed) =>
        generator.Generate(new PCG(1, 0x9e3779b97f4a7c15 * (ulong)(seed + 1)), null, out _);

    /// <summary>Conditions of one random shape, that differ in every setting, switch and intervention.</summary>
    public static Gen<Condition[]> Batches(int lanes, int posts) =>
        from shape in Sizes()
        from sharedBias in Gen.Bool
        from onNetwork in OneOf(0, 0, 1)
        let sizes = shape with
        {
            Network = onNetwork == 1 && shape.Agents > 2 ? Network.PreferentialAttachment(2) : Network.None,
            Duration = ModelTime.Posts(posts),
        }
        from conditions in Gen.Select(
            Models(sizes, sharedBias),
            Interventions(posts, sizes.Topics, sharedBias).Array[0, 3],
            (model, interventions) => new Condition(model, interventions)
        ).Array[lanes]
        select conditions;

    public static Condition[] WithWideMemories(Condition[] conditions) =>
        Array.ConvertAll(conditions, each =>
            each with
            {
                Model = each.Model with { FirstMemories = FirstMemories.AllTopics },
            }
        );

    private static Gen<ModelSettings> Sizes() =>
        Gen.Select(
            OneOf(2, 3, 7, 30, 140),
            Gen.Int[1, 4],
            OneOf(1, 2, 2, 2, 3, 5),
            OneOf(1, 2, 9, 50, 64, 70, 130),
            Gen.Int[1, 12],
            (agents, topics, identities, otherMemory, selfMemory) =>
                Small with
                {
                    Agents = agents,
                    Topics = topics,
                    Identities = identities,
                    OtherMemory = otherMemory,
                    SelfMemory = selfMemory,
                }
        );

    /// <summary>The number of one of a switch's two members, from a uniform draw that may be 1.</summary>
    private static int ZeroOrOne(double uniform) => (int)(uniform * 1.999);

    private static Gen<int> OneOf(params int[] sizes) => Gen.UInt.Uniform.Select(draw => sizes[draw % sizes.Length]);

    private static Gen<double> Between(double low, double high) =>
        Gen.UInt.Uniform.Select(draw => low + ((high - low) * (draw % 1001) / 1000));

    private static Gen<ModelSettings> Models(ModelSettings sizes, bool sharedBias) =>
        Between(0, 1)
            .Array[20]
            .Select(u =>
                sizes with
                {
                    StepSize = u[0],
                    SelfWeight = u[1],
                    Pull = u[2],
                    SoftCost = u[3],
                    HardCost = u[4],
                    WindowWidth = 0.1 + (4 * u[5]),
                    AttentionBias = sharedBias ? sizes.AttentionBias : u[6],
                    AcceptSlope = 20 * u[7],
                    IdentitySlope = 20 * u[8],
                    Noise = 0.2 + u[9],
                    SelfWeightSd = u[10] / 4,
                    PullSd = u[11] / 4,
                    SoftCostSd = u[12],
                    HardCostSd = u[13],
                    SelfDistance = (SelfDistance)ZeroOrOne(u[14]),
                    SoftWindow = (SoftWindow)ZeroOrOne(u[15]),
                    EliteDistance = (EliteDistance)ZeroOrOne(u[16]),
                    StartRange = (StartRange)ZeroOrOne(u[17]),
                    RunawayMargin = u[18],
                    Groups = u[19] < 0.5 ? [] : Groups(u),
                }
            );

    /// <summary>Two groups that between them change every field, from the model's draws in another order.</summary>
    private static Subgroup[] Groups(double[] u) =>
        [
            new("first")
            {
                Share = u[0] / 2,
                SelfWeight = u[2],
                HardCost = u[3],
                Start = u[4] - 0.5,
            },
            new("second")
            {
                Share = u[5] / 2,
                Pull = u[1],
                SoftCost = u[4],
            },
        ];

    private static Gen<Intervention> Interventions(int posts, int topics, bool sharedBias) =>
        Gen.Select(
            Gen.Enum<InterventionKind>()
                .Where(kind => !sharedBias || KindRule.Of(kind) is not (BalanceAttentionRule or LeverRule)),
            Between(0.05, 1).Array[9],
            (kind, u) =>
                new Intervention(kind)
                {
                    Strength = u[0],
                    At = u[1] < 0.6 ? ModelTime.Posts((long)(u[2] * posts / 2)) : null,
                    AfterOnset = u[1] < 0.6 ? null : ModelTime.Posts((long)(u[2] * posts / 4)),
                    Lasts = u[3] < 0.4 ? ModelTime.Posts((long)(u[4] * posts / 2)) : null,
                    Position = 2 * (u[5] - 0.5),
                    Reach = u[6],
                    Margin = u[7] / 2,
                    Mistakes = u[8] / 4,
                    Term = u[8] < 0.7 ? ModelTime.Posts((long)(u[6] * posts / 4)) : null,
                    Gap = u[7],
                    TopicNumber = u[8] < 0.6 ? 1 + (int)(u[7] * (topics - 0.001)) : null,
                }
        );
}
