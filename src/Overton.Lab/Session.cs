using System.Diagnostics;
using System.Text.Json.Nodes;
using Overton.Lab.Messages;
using Overton.Model;
using Overton.Studies;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>
/// The two worlds of one tab, as two lanes of one batch: the same engine and draws as replicate 1 of overton run.
/// </summary>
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

    public SessionView Describe(string id) =>
        new(
            id,
            Shape.Agents,
            Shape.Topics,
            Shape.Identities,
            Shape.Duration,
            PostsPerFrame,
            PostsPerYear: ModelTime.Years(1).ToPosts(Shape.Agents),
            DescribeInterventions(),
            Views.FrameOf(_worlds)
        );

    /// <summary>Takes the scenario's interventions, and gives the present frame and up to this many after it.</summary>
    public Stretch Advance(Scenario scenario, int frames, int? person, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (frames < 0)
            {
                throw new InputException($"frames: {frames} is out of range; allowed: 0 or more");
            }

            if (person < 0 || person >= Shape.Agents)
            {
                throw new InputException($"person: {person} is out of range; allowed: 0 to {Shape.Agents - 1}");
            }

            Adopt(scenario);
            var seen = Play(Math.Min(frames, MostFramesPerRequest), cancellation);
            var picked = person is null ? null : Views.PersonInBoth(_worlds, person.Value);
            return new Stretch(seen, picked);
        }
    }

    private static IReadOnlyList<Intervention> InterventionsOf(Scenario scenario) => scenario.Arms[^1].Interventions;

    /// <summary>Gives every option its value, so that a default equals the same value given.</summary>
    private static Intervention SpeltOut(Intervention intervention)
    {
        foreach (var option in intervention.Rule.Options)
        {
            if (option.Get(intervention) is { } value)
            {
                intervention = option.With(intervention, value);
            }
        }

        return intervention;
    }

    private JsonNode? DescribeInterventions()
    {
        var written = ScenarioWriter.ToCanonicalTable(_scenario)["intervention"] as ListNode ?? new ListNode([]);
        foreach (var intervention in written.Items.Cast<Table>())
        {
            intervention.Take("arm");
        }

        return JsonNodes.Write(written);
    }

    private List<Frame> Play(int frames, CancellationToken cancellation)
    {
        List<Frame> seen = [Views.FrameOf(_worlds)];
        var clock = Stopwatch.StartNew();
        while (seen.Count <= frames && _worlds.Time < Shape.Duration && clock.Elapsed < Budget)
        {
            cancellation.ThrowIfCancellationRequested();
            _worlds.AdvanceTo(_worlds.Time + PostsPerFrame);
            seen.Add(Views.FrameOf(_worlds));
        }

        return seen;
    }

    /// <summary>Only the future may change, or the export would not repeat what was shown.</summary>
    private void Adopt(Scenario scenario)
    {
        var hasSameStart = scenario.Model == _scenario.Model && scenario.Seed == _scenario.Seed;
        if (!hasSameStart || !Past(scenario).SequenceEqual(Past(_scenario)))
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
                yield return SpeltOut(intervention) with
                {
                    At = ModelTime.Posts(start),
                    Lasts = ModelTime.Posts(length),
                };
            }
        }
    }
}
