using Overton.Primitives;
using Overton.Settings;

namespace Overton.Networks;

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
        var violation = OwnSettings.Select(setting => setting.Check(this)).OfType<Violation>().FirstOrDefault();
        if (violation is not null)
        {
            yield return $"{violation.Key} {violation.Message}";
            yield break;
        }

        if (Generator != Generator.Complete && DegreeProblem(agents) is { } problem)
        {
            yield return problem;
        }

        var edges = EdgesAmong(agents);
        if (edges > Limits.MaxEdges)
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
            case Generator.Complete:
                Ring(ties, agents, reach: agents / 2, rewiring: 0, ref random);
                break;
            default:
                Ring(ties, agents, reach: Degree / 2, Rewiring, ref random);
                break;
        }

        return new FollowerGraph(agents, [.. ties.Edges], weights: null);
    }

    private protected override string Describe()
    {
        var values = OwnSettings.Select(setting => $"{setting.Key}={Domain.Format(setting.Get(this))}");
        return string.Join(' ', values.Prepend(Words.Of(Generator)));
    }

    private static void Ring(Ties ties, int agents, int reach, double rewiring, ref RandomStream random)
    {
        for (var step = 1; step <= reach; step++)
        {
            for (var person = 0; person < agents; person++)
            {
                ties.Add(person, (person + step) % agents);
            }
        }

        for (var step = 1; step <= reach; step++)
        {
            for (var person = 0; person < agents; person++)
            {
                if (random.Uniform() < rewiring && ties.DegreeOf(person) < agents - 1)
                {
                    TieToStranger(ties, person, agents, ref random);
                    ties.Remove(person, (person + step) % agents);
                }
            }
        }
    }

    private static void TieToStranger(Ties ties, int person, int agents, ref RandomStream random)
    {
        var added = false;
        while (!added)
        {
            added = ties.Add(person, random.Below(agents));
        }
    }

    private string? DegreeProblem(int agents)
    {
        var unsuitable = $"degree {Degree} does not suit {agents} people";
        if (Generator == Generator.Communities)
        {
            var most = (agents / CommunityCount) - 1;
            return Degree > most ? $"{unsuitable}; allowed: below the size of a community, so up to {most}" : null;
        }

        var suits = Degree < agents && Degree % 2 == 0;
        return suits ? null : $"{unsuitable}; allowed: an even number up to {agents - 1}";
    }

    /// <summary>
    /// Each newcomer ties to an end of a random tie, which picks people by their degree. The first few all know each
    /// other.
    /// </summary>
    private void Attach(Ties ties, int agents, ref RandomStream random)
    {
        List<int> ends = [];
        for (var person = 1; person < agents; person++)
        {
            var earlierEnds = ends.Count;
            var made = 0;
            while (made < Math.Min(person, Degree / 2))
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
        var largestCommunity = ((agents - 1) / CommunityCount) + 1;
        for (var made = 0L; made < (long)agents * Degree / 2; made++)
        {
            var outside = random.Uniform() < Mixing;
            var added = false;
            while (!added)
            {
                var person = random.Below(agents);
                var community = person % CommunityCount;
                var other = outside
                    ? random.Below(agents)
                    : community + (CommunityCount * random.Below(largestCommunity));
                var leadsOutside = other % CommunityCount != community;
                if (other < agents && leadsOutside == outside)
                {
                    added = ties.Add(person, other);
                }
            }
        }
    }
}
