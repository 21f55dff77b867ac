using System.Diagnostics;
using Overton.Lab.Messages;
using Overton.Studies;
using Overton.Studies.Running;

namespace Overton.Lab;

/// <summary>Answers one tab's requests about its run: the same engine and draws as replicate 1 of overton run.</summary>
internal sealed class Session(Scenario first)
{
    private const int MostFramesPerRequest = 25;

    /// <summary>A request ends after about this long, so that the page can act between requests.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromMilliseconds(80);

    private readonly Lock _lock = new();
    private readonly Timeline _timeline = new(first);

    public SessionView Describe(string id) => Views.SessionOf(_timeline, id);

    /// <summary>Gives the frame at the request's time, or else the present one, and up to as many after it as asked.</summary>
    public Stretch Advance(Scenario scenario, LabRequest request, CancellationToken cancellation)
    {
        lock (_lock)
        {
            if (request.Frames < 0)
            {
                throw new InputException($"frames: {request.Frames} is out of range; allowed: 0 or more");
            }

            GoTo(scenario, request, cancellation);
            var seen = Play(Math.Min(request.Frames, MostFramesPerRequest), cancellation);
            var picked = request.Person is { } person ? Views.PersonInBoth(_timeline.Present, person) : null;
            return new Stretch(seen, picked, Views.InterventionsOf(scenario));
        }
    }

    /// <summary>Explains a post that is still to come, without making it in the run.</summary>
    public PostView Explain(Scenario scenario, LabRequest request, CancellationToken cancellation)
    {
        lock (_lock)
        {
            RequireWithin("world", request.World, LivePair.Untouched, LivePair.Intervened);
            RequireWithin("topic", request.Topic, 0, _timeline.Shape.Topics - 1);
            GoTo(scenario, request, cancellation);

            var present = _timeline.Present;
            RequireWithin("after", request.After, present.Time, present.Shape.Duration);
            var after = request.After ?? present.Time;
            var post = present.Witness(request.World).Next(after, request.Person, request.Topic, cancellation);
            return post is null
                ? new PostView(null, "No such post comes within a year, or before the run ends.")
                : new PostView(post, PostSentence.Of(post));
        }
    }

    private static void RequireWithin(string key, long? value, long least, long most)
    {
        if (value < least || value > most)
        {
            throw new InputException($"{key}: {value} is out of range; allowed: {least} to {most}");
        }
    }

    /// <summary>Without a time only the future may change, or the export would not repeat what was shown.</summary>
    private void GoTo(Scenario scenario, LabRequest request, CancellationToken cancellation)
    {
        RequireWithin("person", request.Person, 0, _timeline.Shape.Agents - 1);
        RequireWithin("time", request.Time, 0, _timeline.Shape.Duration);
        var mustKeep = request.Time is null ? _timeline.Present.Time : 0;
        if (!Past.IsSame(_timeline.Scenario, scenario, mustKeep))
        {
            throw new InputException("This would change the run's past; restart it instead.");
        }

        _timeline.GoTo(scenario, request.Time ?? _timeline.Present.Time, cancellation);
    }

    private List<Frame> Play(int frames, CancellationToken cancellation)
    {
        List<Frame> seen = [Views.FrameOf(_timeline.Present)];
        var clock = Stopwatch.StartNew();
        while (seen.Count <= frames && !_timeline.HasEnded && clock.Elapsed < Budget)
        {
            cancellation.ThrowIfCancellationRequested();
            _timeline.PlayFrame();
            seen.Add(Views.FrameOf(_timeline.Present));
        }

        return seen;
    }
}
