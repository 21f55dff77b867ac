using Overton.Engine;
using Overton.Interventions;
using Overton.Packing;
using Overton.Studies.Layout;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Studies.Running;

/// <summary>A job from its first post to its stored runs. Its batches may end in different threads.</summary>
internal sealed class RunningJob(Design design, Job job, ProgressMeter meter, Action<IReadOnlyList<FinishedRun>> store)
{
    private readonly Dictionary<Course, LiveRun> _runs = [];
    private readonly Lock _lock = new();
    private double _costLeft = job.Cost;
    private int _runsLeft = job.Runs.Count;

    private Recorder Recorder => new(course => _runs[course].Recording, Advanced);

    public void Run(WorkQueue queue, CancellationToken cancellation)
    {
        meter.Started(job);
        var threads = ThreadSource.Of(design.Scenario.Seed, job.Runs[0].Replicate, design.Scenario.SharedThreads);
        var groups = LanePacker.Pack(
            FirstLanes(),
            lane => LaneNeeds.Of(lane.Setting.Model, lane.Platform),
            job.Pack.Width
        );
        var batches = groups.ConvertAll(lanes => new Batch(lanes, threads));
        Finish(new Convoy(batches, job.Pack.Width, Recorder.AdvanceTo, LetGo), cancellation);

        void LetGo(Convoy convoy) => queue.Add(stop => Finish(convoy, stop));
    }

    /// <summary>One for each model and replicate, with all of its arms.</summary>
    private List<Lane> FirstLanes()
    {
        List<Lane> lanes = [];
        foreach (var ofReplicate in job.Runs.GroupBy(run => run.Replicate))
        {
            var people = new People(job.Pack.Shape.Agents, design.Scenario.Seed, ofReplicate.Key);
            foreach (var ofModel in ofReplicate.GroupBy(run => run.Key.Model))
            {
                var courses = ofModel.Select(Begin).ToList();
                lanes.Add(new Lane(new LaneSetting(courses[0].Condition.Model, people), courses));
            }
        }

        return lanes;
    }

    private Course Begin(PlannedRun run)
    {
        var shape = job.Pack.Shape;
        var condition = run.Key.Condition;
        var series = design.Scenario.SeriesSampling(shape) is { } sampling ? new RunSeries(sampling) : null;
        var trajectory = design.IsRecorded(condition, run.Replicate) ? Trajectory.For(design.Scenario, shape) : null;
        var course = new Course(design[condition]);
        _runs[course] = new LiveRun(design.IdOf(condition), run.Replicate, new RunRecording(series, trajectory));
        return course;
    }

    private void Advanced(Batch batch, long posts)
    {
        var cost = posts * BatchCost.OfPost(batch.Shape) * BatchCost.FactorOf(batch);
        lock (_lock)
        {
            // The plan is only a forecast, and progress must not pass it.
            cost = Math.Min(cost, _costLeft);
            _costLeft -= cost;
        }

        meter.Advanced(cost, posts * batch.Lanes.Count);
    }

    private void Finish(Convoy convoy, CancellationToken cancellation)
    {
        List<FinishedRun> finished = [];
        foreach (var batch in convoy.Finish(cancellation))
        {
            Recorder.Finish(batch, cancellation);
            foreach (var (index, lane) in batch.Lanes.Index())
            {
                foreach (var (course, result) in lane.Courses.Zip(batch.ResultsOf(index)))
                {
                    var (id, replicate, recording) = _runs[course];
                    finished.Add(new(new RunRecord(id, replicate, result), recording.Trajectory, recording.Series));
                }
            }
        }

        store(finished);
        lock (_lock)
        {
            _runsLeft -= finished.Count;
            meter.Stored(finished.Count, job.Cost * finished.Count / job.Runs.Count, _runsLeft == 0 ? _costLeft : 0);
        }
    }

    private sealed record LiveRun(ulong ConditionId, int Replicate, RunRecording Recording);
}
