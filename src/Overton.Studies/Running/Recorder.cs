using Overton.Engine;
using Overton.Interventions;
using Overton.Measures;

namespace Overton.Studies.Running;

/// <summary>Runs batches, and stops where their runs' series and trajectories take their samples.</summary>
/// <param name="recordingOf">Finds what is kept of a run.</param>
/// <param name="advanced">Is told of every short stretch of a batch, with its posts.</param>
internal sealed class Recorder(Func<Course, RunRecording> recordingOf, Action<Batch, long> advanced)
{
    /// <summary>Runs a batch of one run to its end.</summary>
    public static void Record(Batch batch, RunRecording recording, CancellationToken cancellation) =>
        new Recorder(_ => recording, (_, _) => { }).Finish(batch, cancellation);

    /// <summary>
    /// It stops early where runs part. A sample that is due at the time reached is left for the next call, when each
    /// run has the lane that it goes on in.
    /// </summary>
    public void AdvanceTo(Batch batch, long time, CancellationToken cancellation)
    {
        void Advanced(long posts) => advanced(batch, posts);

        for (var due = NextTimeIn(batch); due < time; due = NextTimeIn(batch))
        {
            batch.AdvanceTo(due, Advanced, cancellation);
            if (batch.HasParted)
            {
                return;
            }

            for (var lane = 0; lane < batch.Lanes.Count; lane++)
            {
                Sample(batch, lane);
            }
        }

        batch.AdvanceTo(time, Advanced, cancellation);
    }

    /// <summary>For a batch in which no runs will part any more.</summary>
    public void Finish(Batch batch, CancellationToken cancellation)
    {
        AdvanceTo(batch, long.MaxValue, cancellation);
        foreach (var course in batch.Lanes.SelectMany(lane => lane.Courses))
        {
            var recording = recordingOf(course);
            recording.Trajectory?.Periods = course.Periods;
            recording.Series?.Periods = course.Periods;
        }
    }

    private long NextTimeIn(Batch batch)
    {
        var next = long.MaxValue;
        foreach (var lane in batch.Lanes)
        {
            foreach (var course in lane.Courses)
            {
                next = Math.Min(next, recordingOf(course).NextTime);
            }
        }

        return next;
    }

    /// <summary>The runs of a lane have had the same posts, so they are measured once for all.</summary>
    private void Sample(Batch batch, int lane)
    {
        var due = batch.Lanes[lane].Courses.Select(recordingOf).Where(each => each.NextTime == batch.Time).ToList();
        if (due.Count == 0)
        {
            return;
        }

        var population = batch.Observe(lane);
        var postsBefore = due[0].PostsBefore ?? new PostCount[batch.Shape.Topics];
        var summaries = new Lazy<TopicSummary[]>(() => population.TopicsSince(postsBefore), isThreadSafe: false);
        var ofGroups = new Lazy<TopicSummary[][]>(population.TopicsOfGroups, isThreadSafe: false);
        due.ForEach(recording => recording.Sample(population, summaries, ofGroups));
    }
}
