namespace Overton.Tests;

internal sealed record Memory(int Author, int Topic, double Value)
{
    public static Memory Blank { get; } = new(-1, -1, 0);

    /// <summary>For a first memory that has a value for every topic.</summary>
    public double[] OnAllTopics { get; init; }

    public Memory On(int topic) => OnAllTopics is null ? this : new Memory(Author, topic, OnAllTopics[topic]);

    public double DistanceTo(double[] attitudes) =>
        OnAllTopics is null
            ? Math.Abs(attitudes[Topic] - Value)
            : Math.Sqrt(attitudes.Zip(OnAllTopics, (attitude, value) => Math.Pow(attitude - value, 2)).Sum());
}

/// <summary>
/// A person as docs/model.md describes one. Attitudes are [identity][topic], and memories run oldest first.
/// </summary>
internal sealed record Person(
    double[][] Attitudes,
    List<Memory> Others,
    List<Memory> Own,
    double SelfWeight,
    double Pull,
    double SoftCost,
    double HardCost
);

/// <summary>
/// The model in plain double precision, to be read beside docs/model.md. It draws no random numbers itself.
/// </summary>
internal sealed class ReferenceModel(
    ModelSettings model,
    Person[] people,
    Func<int, double, bool> heeds,
    Func<int, double, bool> isPlanted = null
)
{
    private readonly Dictionary<int, long> _suspendedUntil = [];
    private readonly double[,] _latestPosts = new double[model.Agents, model.Topics];

    public int Blanks { get; private set; }

    public int LostTurns { get; private set; }

    public Person[] People => people;

    public Platform Platform { get; private set; }

    public long? Onset { get; private set; }

    /// <summary>
    /// The smallest margin of any comparison since it was reset: below rounding error, the engine may differ.
    /// </summary>
    public double ClosestCall { get; set; }

    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>The settings that someone in this group, or in none, lives by; see docs/scenarios.md.</summary>
    public static ModelSettings SettingsOf(Subgroup group, ModelSettings model) =>
        model with
        {
            Groups = [],
            SelfWeight = group?.SelfWeight ?? model.SelfWeight,
            Pull = group?.Pull ?? model.Pull,
            SoftCost = group?.SoftCost ?? model.SoftCost,
            HardCost = group?.HardCost ?? model.HardCost,
        };

    /// <summary>Checks for onset, then applies the interventions in force in the order of their starts.</summary>
    public void BeforePost(long time, IReadOnlyList<Intervention> interventions)
    {
        Platform ??= new Platform(model.WindowWidth, model.AttentionBias);
        if (time % 100 == 0 && CountEscaped() > model.RunawayShare * model.Agents * model.Topics)
        {
            Onset ??= time;
        }

        Platform = new Platform(model.WindowWidth, model.AttentionBias);
        foreach (var intervention in interventions.OrderBy(StartOf))
        {
            var start = StartOf(intervention);
            var isLifted = time >= start + intervention.Lasts?.ToPosts(model.Agents);
            if (start <= time && !isLifted)
            {
                Platform = Apply(intervention, Platform);
            }
        }
    }

    public int Topic(double draw, int otherTopic) =>
        draw < (1 + ((model.Topics - 1) * Platform.AttentionBias)) / model.Topics ? 0 : otherTopic;

    /// <summary>Step 1.</summary>
    public HashSet<int> OutGroup(int speaker, int identity)
    {
        double Distance(Memory memory) => memory.DistanceTo(people[speaker].Attitudes[identity]);
        var held = people[speaker].Others.FindAll(memory => memory != Memory.Blank);
        if (held.DistinctBy(Distance).Count() < 2 && (held.Count == 0 || Platform?.PlantedShare > 0))
        {
            return [];
        }

        var mean = held.Average(Distance);
        var authors = held.GroupBy(memory => memory.Author).ToList();
        return
        [
            .. authors
                .Where(author => authors.Count > 1 && Above(author.Average(Distance), mean))
                .Select(author => author.Key),
        ];
    }

    /// <summary>Step 2, for a point that has an attitude on every topic.</summary>
    public double Utility(int speaker, int topic, double[] point, HashSet<int> outGroup)
    {
        var person = people[speaker];
        var a = point[topic];
        var heard = person.Others.Select(memory => memory.On(topic)).Where(memory => memory.Topic == topic).ToList();
        var said = person.Own.Select(memory => memory.On(topic)).Where(memory => memory.Topic == topic).ToList();
        double MeanDistance(IEnumerable<Memory> memories) =>
            memories.Select(memory => Math.Abs(a - memory.Value)).DefaultIfEmpty(0).Average();

        var toOut = MeanDistance(heard.Where(memory => outGroup.Contains(memory.Author)));
        var toIn = MeanDistance(heard.Where(memory => !outGroup.Contains(memory.Author)));
        var toSelf =
            MeanDistance(said)
            * (model.SelfDistance == SelfDistance.AllSlots ? (double)said.Count / model.SelfMemory : 1);
        var toElites =
            model.EliteDistance == EliteDistance.OnTopic
                ? Math.Abs(a - ElitesOn(topic))
                : Math.Sqrt(point.Select((attitude, on) => Math.Pow(attitude - ElitesOn(on), 2)).Sum());
        List<double> accepted =
            model.SoftWindow == SoftWindow.Memory
                ? [.. heard.Select(memory => memory.Value)]
                : [.. people.SelectMany(anyone => anyone.Attitudes.Select(attitudes => attitudes[topic]))];

        var social = ((1 - person.Pull) * toOut) - (person.Pull * toIn);
        var eliteCost = heeds(speaker, Platform.EliteReach) ? Platform.EliteStrength * toElites : 0;
        var outsideHard = Above(Math.Abs(a), Platform.WindowWidth / 2);
        var hardCost = outsideHard ? person.HardCost + Platform.ExtraHardCost : 0;
        var outsideSoft =
            accepted.Count > 0 && !accepted.Contains(a) && (Above(accepted.Min(), a) || Above(a, accepted.Max()));
        var softCost = outsideSoft ? person.SoftCost + Platform.ExtraSoftCost : 0;
        return ((1 - person.SelfWeight) * social) - (person.SelfWeight * toSelf) - eliteCost - hardCost - softCost;
    }

    /// <summary>Step 3.</summary>
    public int ChooseIdentity(double[] utilities, double draw)
    {
        var weights = utilities
            .Select(utility => Logistic(model.IdentitySlope * (utility - utilities.Average())))
            .ToArray();
        return Enumerable
            .Range(1, weights.Length - 1)
            .Count(count => Above(draw, weights[..count].Sum() / weights.Sum()));
    }

    /// <summary>Step 4. There is a standard normal for each topic.</summary>
    public double[] Trial(int speaker, int identity, IEnumerable<double> normals) =>
        [.. people[speaker].Attitudes[identity].Zip(normals, (attitude, normal) => attitude + (model.Noise * normal))];

    public bool Accepts(double gain, double draw) => Above(Logistic(model.AcceptSlope * gain), draw);

    public bool IsSuspended(int person, long post) => post <= _suspendedUntil.GetValueOrDefault(person);

    public bool IsPlanted(int person) => Platform.PlantedShare > 0 && isPlanted(person, Platform.PlantedShare);

    public double PlantedPost(int topic) =>
        (Platform.PlantedTopicNumber ?? topic + 1) == topic + 1 ? Platform.PlantedPosition : 0;

    /// <summary>Step 5, with the levers of docs/interventions.md.</summary>
    public void Say(long post, int speaker, int topic, int identity, double value, int[] repliers, LeverDraws draws)
    {
        var isSuspended = IsSuspended(speaker, post);
        var beyond = Math.Abs(value) - (Platform.WindowWidth / 2);
        if (isSuspended)
        {
            LostTurns++;
        }
        else
        {
            Post(speaker, topic, identity, value);
        }

        var removalChance = beyond > Platform.RemovalMargin ? Platform.RemovalChance : Platform.RemovalMistakes;
        var isRemoved = draws.Removal(post) < removalChance;
        foreach (var (reply, replier) in repliers.Index())
        {
            var gap = Math.Abs(value - _latestPosts[replier, topic]);
            var asDistant =
                gap > Platform.DistantGap && draws.HidingDistant(post, reply) < Platform.DistantHidingChance;
            var asSimilar =
                gap <= Platform.SimilarGap && draws.HidingSimilar(post, reply) < Platform.SimilarHidingChance;
            var isBlank = isSuspended || isRemoved || asDistant || asSimilar;
            Blanks += isBlank ? 1 : 0;
            Remember(people[replier].Others, isBlank ? Memory.Blank : new Memory(speaker, topic, value));
        }

        if (!isSuspended && beyond > Platform.SuspensionMargin && draws.Suspension(post) < Platform.SuspensionChance)
        {
            _suspendedUntil[speaker] = post + Platform.SuspensionTerm?.ToPosts(model.Agents) ?? long.MaxValue;
        }
    }

    private static void Remember(List<Memory> memories, Memory memory)
    {
        memories.RemoveAt(0);
        memories.Add(memory);
    }

    private void Post(int speaker, int topic, int identity, double value)
    {
        _latestPosts[speaker, topic] = value;
        if (!IsPlanted(speaker))
        {
            var attitudes = people[speaker].Attitudes[identity];
            attitudes[topic] += model.StepSize * (value - attitudes[topic]);
            Remember(people[speaker].Own, new Memory(speaker, topic, value));
        }
    }

    private static Platform Apply(Intervention intervention, Platform platform)
    {
        var strength = intervention.Strength;
        return intervention.Kind switch
        {
            InterventionKind.CostHike => platform with { ExtraHardCost = platform.ExtraHardCost + strength },
            InterventionKind.SoftCostHike => platform with { ExtraSoftCost = platform.ExtraSoftCost + strength },
            InterventionKind.SetWindow => platform with { WindowWidth = strength },
            InterventionKind.BalanceAttention => platform with
            {
                AttentionBias = platform.AttentionBias * (1 - strength),
            },
            InterventionKind.RemovePosts => platform with
            {
                RemovalChance = strength,
                RemovalMargin = intervention.Margin,
                RemovalMistakes = intervention.Mistakes,
            },
            InterventionKind.Suspend => platform with
            {
                SuspensionChance = strength,
                SuspensionMargin = intervention.Margin,
                SuspensionTerm = intervention.Term,
            },
            InterventionKind.HideDistant => platform with
            {
                DistantHidingChance = strength,
                DistantGap = intervention.Gap,
            },
            InterventionKind.HideSimilar => platform with
            {
                SimilarHidingChance = strength,
                SimilarGap = intervention.Gap,
            },
            InterventionKind.PlantVoices => platform with
            {
                PlantedShare = strength,
                PlantedPosition = intervention.Position,
                PlantedTopicNumber = intervention.TopicNumber,
            },
            _ => platform with
            {
                EliteStrength = strength,
                ElitePosition = intervention.Position,
                EliteReach = intervention.Reach,
                EliteTopicNumber = intervention.TopicNumber,
            },
        };
    }

    private double ElitesOn(int topic) =>
        (Platform.EliteTopicNumber ?? topic + 1) == topic + 1 ? Platform.ElitePosition : 0;

    private long? StartOf(Intervention intervention) =>
        intervention.At?.ToPosts(model.Agents) ?? Onset + intervention.AfterOnset?.ToPosts(model.Agents);

    private int CountEscaped()
    {
        var limit = (Platform.WindowWidth / 2) + model.RunawayMargin;
        var escaped = 0;
        for (var topic = 0; topic < model.Topics; topic++)
        {
            escaped += people.Count(person => person.Attitudes.Any(attitudes => Math.Abs(attitudes[topic]) > limit));
        }

        return escaped;
    }

    private bool Above(double a, double b)
    {
        ClosestCall = Math.Min(ClosestCall, Math.Abs(a - b));
        return a > b;
    }
}
