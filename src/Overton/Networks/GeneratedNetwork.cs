using Overton.Primitives;
using Overton.Settings;

namespace Overton.Networks;

internal enum Generator
{
    SmallWorld,
    PreferentialAttachment,
    Communities,
    Complete,
}

/// <summary>A recipe for a random network.</summary>
internal sealed record GeneratedNetwork(Generator Generator) : Network
{
    public static IReadOnlyList<Setting<GeneratedNetwork>> Settings { get; } =
    [
        new(
            nameof(Degree),
            new NumberDomain(2, Limits.MaxAgents, Whole: true),
            "Mean degree",
            "the mean number of ties a person"
        ),
        new(nameof(Rewiring), NumberDomain.Share, "Rewiring", "the chance that a tie of the ring is moved"),
        new(
            nameof(CommunityCount),
            new NumberDomain(2, Limits.MaxAgents, Whole: true),
            "Communities",
            "the number of equal communities",
            key: "communities"
        ),
        new(nameof(Mixing), NumberDomain.Share, "Mixing", "the share of ties between communities"),
    ];

    public int Degree { get; init; } = 10;

    public double Rewiring { get; init; } = 0.1;

    public int CommunityCount { get; init; } = 2;

    public double Mixing { get; init; } = 0.1;

    public IEnumerable<Setting<GeneratedNetwork>> OwnSettings =>
        Settings.Where(setting =>
            setting.Key switch
            {
                "degree" => Generator != Generator.Complete,
                "rewiring" => Generator == Generator.SmallWorld,
                _ => Generator == Generator.Communities,
            }
        );

    public long EdgesAmong(int agents) => (long)agents * (Generator == Generator.Complete ? agents - 1 : Degree);

    internal override IEnumerable<string> Problems(int agents)
    {
        if (OwnSettings.Select(setting => setting.Check(this)).OfType<Violation>().FirstOrDefault() is { } violation)
        {
            yield return $"{violation.Key} {violation.Message}";
            yield break;
        }

        var most = Generator == Generator.Communities ? (agents / CommunityCount) - 1 : agents - 1;
        if (
            Generator != Generator.Complete
            && (Degree > most || (Generator != Generator.Communities && Degree % 2 == 1))
        )
        {
            yield return $"degree {Degree} does not suit {agents} people; allowed: {(Generator == Generator.Communities ? "below the size of a community, so" : "an even number")} up to {most}";
        }

        if (EdgesAmong(agents) is var edges and > Limits.MaxEdges)
        {
            yield return $"this gives {edges} edges; allowed: up to {Limits.MaxEdges}";
        }
    }

    internal override FollowerGraph Build(int agents, RandomStream random)
    {
        var ties = new Ties(agents);
        switch (Generator)
        {
            case Generator.PreferentialAttachment:
                Attach(ties, agents, ref random);
                break;
            case Generator.Communities:
                Cluster(ties, agents, ref random);
                break;
            default:
                Ring(
                    ties,
                    agents,
                    Generator == Generator.Complete ? agents / 2 : Degree / 2,
                    Generator == Generator.Complete ? 0 : Rewiring,
                    ref random
                );
                break;
        }

        return new FollowerGraph(agents, [.. ties.Edges], weights: null);
    }

    private protected override string Describe() =>
        string.Join(
            ' ',
            OwnSettings
                .Select(setting => $"{setting.Key}={Domain.Format(setting.Get(this))}")
                .Prepend(Words.Of(Generator))
        );

    private static void Ring(Ties ties, int agents, int reach, double rewiring, ref RandomStream random)
    {
        var ring = Enumerable
            .Range(1, reach)
            .SelectMany(step => Enumerable.Range(0, agents).Select(person => (person, (person + step) % agents)));
        foreach (var (person, neighbour) in ring)
        {
            ties.Add(person, neighbour);
        }

        foreach (var (person, neighbour) in ring)
        {
            if (random.Uniform() < rewiring && ties.DegreeOf(person) < agents - 1)
            {
                while (!ties.Add(person, random.Below(agents))) { }

                ties.Remove(person, neighbour);
            }
        }
    }

    /// <summary>Each newcomer ties to an end of a random tie, which picks people by their degree. The first few all know each other.</summary>
    private void Attach(Ties ties, int agents, ref RandomStream random)
    {
        List<int> ends = [];
        for (var person = 1; person < agents; person++)
        {
            for (int made = 0, earlierEnds = ends.Count; made < Math.Min(person, Degree / 2); )
            {
                var other = person <= Degree / 2 ? made : ends[random.Below(earlierEnds)];
                if (ties.Add(person, other))
                {
                    ends.AddRange(person, other);
                    made++;
                }
            }
        }
    }

    /// <summary>A person's community is their number modulo the count.</summary>
    private void Cluster(Ties ties, int agents, ref RandomStream random)
    {
        for (var made = 0L; made < (long)agents * Degree / 2; made++)
        {
            var outside = random.Uniform() < Mixing;
            int person,
                other;
            do
            {
                person = random.Below(agents);
                other = outside
                    ? random.Below(agents)
                    : (person % CommunityCount) + (CommunityCount * random.Below(((agents - 1) / CommunityCount) + 1));
            } while (
                other >= agents
                || outside == (other % CommunityCount == person % CommunityCount)
                || !ties.Add(person, other)
            );
        }
    }

    private sealed class Ties(int agents)
    {
        private readonly HashSet<uint> _pairs = [];
        private readonly int[] _degrees = new int[agents];

        public IEnumerable<uint> Edges => _pairs.Concat(_pairs.Select(pair => uint.RotateLeft(pair, 16))).Order();

        public int DegreeOf(int person) => _degrees[person];

        public bool Add(int a, int b) => a != b && _pairs.Add(Pair(a, b)) && Count(a, b, 1);

        public bool Remove(int a, int b) => _pairs.Remove(Pair(a, b)) && Count(a, b, -1);

        private static uint Pair(int a, int b) => FollowerGraph.Edge(Math.Min(a, b), Math.Max(a, b));

        private bool Count(int a, int b, int change)
        {
            _degrees[a] += change;
            _degrees[b] += change;
            return true;
        }
    }
}
