using System.Diagnostics;
using System.Runtime.InteropServices;
using Overton.Engine;
using Overton.Studies;

namespace Overton.Lab;

/// <summary>One world at one moment. The arrays run over people, topics and identities, and go to the page as base64.</summary>
internal sealed record WorldView(double Width, byte[] Attitudes, byte[] Expressed, IEnumerable<TopicView> Topics);

internal sealed record TopicView(string Outcome, double Spread, double Latent);

/// <summary>Both worlds: the untouched one, then the one with interventions.</summary>
internal sealed record Frame(long Time, IEnumerable<WorldView> Worlds);

internal sealed record MemoryView(int Author, int Topic, double Value);

/// <summary>An identity's attitude and share on each topic, and the remembered authors whom it counts as in-group.</summary>
internal sealed record IdentityView(double[] Attitudes, double[] Shares, int[] InGroup);

internal sealed record PersonView(IdentityView[] Identities, MemoryView[] Heard, MemoryView[] Said);

/// <summary>The two worlds of one tab, as two lanes of one batch: the same engine and draws as replicate 1 of overton run.</summary>
internal sealed class Session
{
    private const int FramesPerRun = 500;
    private const int MostFramesPerRequest = 25;
    private const int Intervened = 1;

    /// <summary>A request ends after about this long, so that the page can act between requests.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromMilliseconds(80);

    private readonly Lock _lock = new();
    private readonly Batch _batch;
    private Scenario _scenario;

    public Session(Scenario scenario)
    {
        _scenario = scenario;
        _batch = new Batch([new(scenario.Model, []), new(scenario.Model, InterventionsOf(scenario))], scenario.Seed, replicate: 1);
    }

    private Shape Shape => _batch.Shape;

    private long PostsPerFrame => ((Shape.Duration - 1) / FramesPerRun) + 1;

    public object Describe(string id) => new
    {
        Id = id,
        Shape.Agents,
        Shape.Topics,
        Shape.Identities,
        Shape.Duration,
        PostsPerFrame,
        PostsPerYear = ModelTime.Years(1).ToPosts(Shape.Agents),
        Interventions = JsonNodes.Write(new ListNode([.. (ScenarioWriter.ToCanonicalTable(_scenario)["intervention"] as ListNode)?.Items.Cast<Table>().Select(WithoutArm) ?? []])),
        Frame = Look(),
    };

    /// <summary>Takes the scenario's interventions, and gives the present frame and up to this many after it.</summary>
    public object Advance(Scenario scenario, int frames, int? person, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (frames < 0 || person < 0 || person >= Shape.Agents)
            {
                throw new InputException(frames < 0 ? $"frames: {frames} is out of range; allowed: 0 or more" : $"person: {person} is out of range; allowed: 0 to {Shape.Agents - 1}");
            }

            Adopt(scenario);
            List<Frame> seen = [Look()];
            for (var clock = Stopwatch.StartNew(); seen.Count <= Math.Min(frames, MostFramesPerRequest) && _batch.Time < Shape.Duration && clock.Elapsed < Budget;)
            {
                cancellation.ThrowIfCancellationRequested();
                _batch.AdvanceTo(_batch.Time + PostsPerFrame);
                seen.Add(Look());
            }

            return new { Frames = seen, Person = person is { } who ? new[] { Inspect(0, who), Inspect(Intervened, who) } : null };
        }
    }

    private static IReadOnlyList<Intervention> InterventionsOf(Scenario scenario) => scenario.Arms[^1].Interventions;

    private static Table WithoutArm(Table intervention)
    {
        intervention.Take("arm");
        return intervention;
    }

    /// <summary>Only the future may change, or the export would not repeat what was shown.</summary>
    private void Adopt(Scenario scenario)
    {
        IEnumerable<object> Past(Scenario each) =>
            from intervention in InterventionsOf(each)
            let start = intervention.At!.Value.ToPosts(Shape.Agents)
            where start < _batch.Time
            select (object)(intervention.Kind, intervention.Strength, intervention.Position, intervention.Reach, start, Math.Min(_batch.Time, start + intervention.Lasts?.ToPosts(Shape.Agents) ?? long.MaxValue));

        if (scenario.Model != _scenario.Model || scenario.Seed != _scenario.Seed || !Past(scenario).SequenceEqual(Past(_scenario)))
        {
            throw new InputException("This would change the run's past; restart it instead.");
        }

        _batch.Reschedule(Intervened, InterventionsOf(scenario));
        _scenario = scenario;
    }

    private Frame Look() => new(_batch.Time, [View(_batch.Observe(0)), View(_batch.Observe(Intervened))]);

    private WorldView View(Population population)
    {
        var (attitudes, expressed) = (new float[Shape.Attitudes], new byte[Shape.Attitudes]);
        for (var row = 0; row < attitudes.Length; row++)
        {
            var (person, topic, identity) = (row / Shape.Identities / Shape.Topics, row / Shape.Identities % Shape.Topics, row % Shape.Identities);
            attitudes[row] = (float)population.Attitude(person, topic, identity);
            expressed[row] = population.Time == 0 || population.Share(person, topic, identity) > population.Model.ActiveShare ? (byte)1 : (byte)0;
        }

        return new WorldView(
            population.Platform.WindowWidth,
            MemoryMarshal.AsBytes(attitudes.AsSpan()).ToArray(),
            expressed,
            [.. population.Topics.Select(topic => new TopicView(Words.Of(topic.Outcome), topic.Spread, topic.LatentOutside))]);
    }

    private PersonView Inspect(int lane, int person)
    {
        var (population, engine) = (_batch.Observe(lane), _batch.Engine);
        var (heard, said) = (engine.State.Recall(lane, person, own: false), engine.State.Recall(lane, person, own: true));
        var topics = Enumerable.Range(0, Shape.Topics).ToList();
        var identities = Enumerable.Range(0, Shape.Identities).Select(identity => (Identity: identity, IsOut: engine.Kernel.OutGroup(lane, person, identity))).Select(each => new IdentityView(
            [.. topics.Select(topic => population.Attitude(person, topic, each.Identity))],
            [.. topics.Select(topic => population.Share(person, topic, each.Identity))],
            [.. heard.Where(memory => !each.IsOut[memory.Slot]).Select(memory => memory.Author).Distinct().Order()]));
        static MemoryView[] Views(IEnumerable<Recollection> memories) => [.. memories.Select(memory => new MemoryView(memory.Author, memory.Topic, memory.Value))];
        return new PersonView([.. identities], Views(heard), Views(said));
    }
}
