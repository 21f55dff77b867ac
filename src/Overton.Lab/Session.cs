using System.Diagnostics;
using System.Runtime.InteropServices;
using Overton.Measures;
using Overton.Model;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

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

    /// <summary>A request ends after about this long, so that the page can act between requests.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromMilliseconds(80);

    private readonly Lock _lock = new();
    private readonly LivePair _worlds;
    private Scenario _scenario;

    public Session(Scenario scenario)
    {
        _scenario = scenario;
        _worlds = new LivePair(scenario.Model, scenario.Seed, InterventionsOf(scenario));
    }

    private Shape Shape => _worlds.Shape;

    private long PostsPerFrame => ((Shape.Duration - 1) / FramesPerRun) + 1;

    public object Describe(string id) =>
        new
        {
            Id = id,
            Shape.Agents,
            Shape.Topics,
            Shape.Identities,
            Shape.Duration,
            PostsPerFrame,
            PostsPerYear = ModelTime.Years(1).ToPosts(Shape.Agents),
            Interventions = JsonNodes.Write(
                new ListNode([
                    .. (ScenarioWriter.ToCanonicalTable(_scenario)["intervention"] as ListNode)
                        ?.Items.Cast<Table>()
                        .Select(WithoutArm)
                        ?? [],
                ])
            ),
            Frame = Look(),
        };

    /// <summary>Takes the scenario's interventions, and gives the present frame and up to this many after it.</summary>
    public object Advance(Scenario scenario, int frames, int? person, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (frames < 0 || person < 0 || person >= Shape.Agents)
            {
                throw new InputException(
                    frames < 0
                        ? $"frames: {frames} is out of range; allowed: 0 or more"
                        : $"person: {person} is out of range; allowed: 0 to {Shape.Agents - 1}"
                );
            }

            Adopt(scenario);
            List<Frame> seen = [Look()];
            for (
                var clock = Stopwatch.StartNew();
                seen.Count <= Math.Min(frames, MostFramesPerRequest)
                    && _worlds.Time < Shape.Duration
                    && clock.Elapsed < Budget;

            )
            {
                cancellation.ThrowIfCancellationRequested();
                _worlds.AdvanceTo(_worlds.Time + PostsPerFrame);
                seen.Add(Look());
            }

            return new
            {
                Frames = seen,
                Person = person is { } who
                    ? new[] { Inspect(LivePair.Untouched, who), Inspect(LivePair.Intervened, who) }
                    : null,
            };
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
        if (
            scenario.Model != _scenario.Model
            || scenario.Seed != _scenario.Seed
            || !Past(scenario).SequenceEqual(Past(_scenario))
        )
        {
            throw new InputException("This would change the run's past; restart it instead.");
        }

        _worlds.Reschedule(InterventionsOf(scenario));
        _scenario = scenario;
    }

    /// <summary>The interventions that have started, with every key, but cut off at the present.</summary>
    private IEnumerable<Intervention> Past(Scenario scenario)
    {
        foreach (var intervention in InterventionsOf(scenario))
        {
            var start = intervention.At!.Value.ToPosts(Shape.Agents);
            var length = Math.Min(_worlds.Time - start, intervention.Lasts?.ToPosts(Shape.Agents) ?? long.MaxValue);
            if (start < _worlds.Time)
            {
                // The strength is spelt out, so that the default equals the same number given.
                yield return intervention with
                {
                    Strength = intervention.Strength,
                    At = ModelTime.Posts(start),
                    Lasts = ModelTime.Posts(length),
                };
            }
        }
    }

    private Frame Look() =>
        new(_worlds.Time, [View(_worlds.Observe(LivePair.Untouched)), View(_worlds.Observe(LivePair.Intervened))]);

    private WorldView View(Population population)
    {
        var (attitudes, expressed) = (new float[Shape.Attitudes], new byte[Shape.Attitudes]);
        for (var row = 0; row < attitudes.Length; row++)
        {
            var (person, topic, identity) = (
                row / Shape.Identities / Shape.Topics,
                row / Shape.Identities % Shape.Topics,
                row % Shape.Identities
            );
            attitudes[row] = (float)population.Attitude(person, topic, identity);
            expressed[row] =
                population.Time == 0 || population.Share(person, topic, identity) > population.Model.ActiveShare
                    ? (byte)1
                    : (byte)0;
        }

        return new WorldView(
            population.Platform.WindowWidth,
            MemoryMarshal.AsBytes(attitudes.AsSpan()).ToArray(),
            expressed,
            [
                .. population.Topics.Select(topic => new TopicView(
                    Words.Of(topic.Outcome),
                    topic.Spread,
                    topic.LatentOutside
                )),
            ]
        );
    }

    private PersonView Inspect(int lane, int person)
    {
        var population = _worlds.Observe(lane);
        var (heard, said) = (_worlds.Recall(lane, person, own: false), _worlds.Recall(lane, person, own: true));
        var topics = Enumerable.Range(0, Shape.Topics).ToList();
        var identities = Enumerable
            .Range(0, Shape.Identities)
            .Select(identity => (Identity: identity, IsOut: _worlds.OutGroup(lane, person, identity)))
            .Select(each => new IdentityView(
                [.. topics.Select(topic => population.Attitude(person, topic, each.Identity))],
                [.. topics.Select(topic => population.Share(person, topic, each.Identity))],
                [.. heard.Where(memory => !each.IsOut[memory.Slot]).Select(memory => memory.Author).Distinct().Order()]
            ));
        static MemoryView[] Views(IEnumerable<Recollection> memories) =>
            [.. memories.Select(memory => new MemoryView(memory.Author, memory.Topic, memory.Value))];
        return new PersonView([.. identities], Views(heard), Views(said));
    }
}
