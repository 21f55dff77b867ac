using Overton.Model;
using Overton.Studies;
using Overton.Studies.Running;

namespace Overton.Lab;

/// <summary>The two worlds of a run, which go forward a frame at a time and back by way of copies kept on the way.</summary>
internal sealed class Timeline
{
    private const int FramesPerRun = 500;
    private const int FramesPerCopy = 25;

    /// <summary>In the order of their times. Each has the past of the present scenario.</summary>
    private readonly List<LivePair> _copies;

    public Timeline(Scenario scenario)
    {
        Scenario = scenario;
        Present = new LivePair(scenario.Model, scenario.Seed, Interventions);
        _copies = [Present.Copy()];
    }

    public Scenario Scenario { get; private set; }

    public LivePair Present { get; private set; }

    public Shape Shape => Present.Shape;

    public bool HasEnded => Present.Time == Shape.Duration;

    public long PostsPerFrame => ((Shape.Duration - 1) / FramesPerRun) + 1;

    private IReadOnlyList<Intervention> Interventions => Scenario.Arms[^1].Interventions;

    private long NextFrame => ((Present.Time / PostsPerFrame) + 1) * PostsPerFrame;

    public void PlayFrame() => AdvanceTo(NextFrame);

    /// <summary>Makes this moment of this scenario the present. The scenario must have the same start.</summary>
    public void GoTo(Scenario scenario, long time, CancellationToken cancellation)
    {
        _copies.RemoveAll(copy => !Past.IsSame(Scenario, scenario, copy.Time));
        var latest = _copies.FindLast(copy => copy.Time <= time)!;
        var isOnTheWay = latest.Time <= Present.Time && Present.Time <= time;
        if (!isOnTheWay || !Past.IsSame(Scenario, scenario, Present.Time))
        {
            Present = latest.Copy();
        }

        Scenario = scenario;
        Present.Reschedule(Interventions);
        while (Present.Time < time)
        {
            cancellation.ThrowIfCancellationRequested();
            AdvanceTo(Math.Min(NextFrame, time));
        }
    }

    private void AdvanceTo(long time)
    {
        Present.AdvanceTo(time);
        if (Present.Time == _copies[^1].Time + (FramesPerCopy * PostsPerFrame))
        {
            _copies.Add(Present.Copy());
        }
    }
}
