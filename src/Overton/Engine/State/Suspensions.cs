namespace Overton.Engine;

/// <summary>
/// Who is suspended in each lane. Times need more digits than a lane has, so they are kept beside the masks.
/// </summary>
internal sealed class Suspensions(int agents, int width)
{
    private readonly long[] _lastLostPost = new long[agents * width];

    /// <summary>For each person, the earliest end of a suspension that is in force.</summary>
    private readonly long[] _earliestEnd = [.. Enumerable.Repeat(long.MaxValue, agents)];

    /// <summary>A row a person. It is up to date once <see cref="ReleaseIfDue"/> has seen them.</summary>
    public LaneRows Masks { get; } = new(agents, width);

    /// <summary>Turns up to this post are lost.</summary>
    public void Impose(int person, int lane, long lastLostPost)
    {
        Masks[person, lane] = LaneRows.Mask(true);
        _lastLostPost[(person * width) + lane] = lastLostPost;
        _earliestEnd[person] = Math.Min(_earliestEnd[person], lastLostPost);
    }

    public void ReleaseIfDue(int person, long post)
    {
        if (post <= _earliestEnd[person])
        {
            return;
        }

        _earliestEnd[person] = long.MaxValue;
        for (var lane = 0; lane < width; lane++)
        {
            var end = _lastLostPost[(person * width) + lane];
            Masks[person, lane] = LaneRows.Mask(post <= end);
            if (post <= end)
            {
                _earliestEnd[person] = Math.Min(_earliestEnd[person], end);
            }
        }
    }

    /// <summary>The share of people who would lose a turn that came just after this post.</summary>
    public double ShareAt(long post, int lane) => (double)CountAt(post, lane, Enumerable.Range(0, agents)) / agents;

    public int CountAt(long post, int lane, IEnumerable<int> people) =>
        people.Count(person => LastLostPost(person, lane) > post);

    /// <summary>The source is null if nobody there is suspended.</summary>
    public void CopyLane(int lane, Suspensions? source, int sourceLane)
    {
        for (var person = 0; person < agents; person++)
        {
            _lastLostPost[(person * width) + lane] = source?.LastLostPost(person, sourceLane) ?? 0;

            // Their masks are then set at their next turn.
            _earliestEnd[person] = 0;
        }
    }

    private long LastLostPost(int person, int lane) => _lastLostPost[(person * width) + lane];
}
