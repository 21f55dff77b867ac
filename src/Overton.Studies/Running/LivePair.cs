using Overton.Engine;
using Overton.Explaining;
using Overton.Interventions;
using Overton.Measures;
using Overton.Model;

namespace Overton.Studies.Running;

/// <summary>
/// Two worlds that are stepped by hand: the same engine and draws as replicate 1 of a study's two arms.
/// </summary>
internal sealed class LivePair
{
    public const int Untouched = 0;
    public const int Intervened = 1;

    private readonly Batch _batch;

    /// <summary>For each world and topic, the posts made before the latest step.</summary>
    private readonly PostCount[][] _postsBeforeStep;

    public LivePair(ModelSettings model, long seed, IReadOnlyList<Intervention> interventions)
    {
        _batch = new Batch([new Condition(model, []), new Condition(model, interventions)], seed, replicate: 1);
        _postsBeforeStep = [new PostCount[model.Topics], new PostCount[model.Topics]];
    }

    private LivePair(LivePair other)
    {
        _batch = other._batch.Fork();
        _postsBeforeStep = Array.ConvertAll(other._postsBeforeStep, posts => posts.ToArray());
    }

    public Shape Shape => _batch.Shape;

    public long Time => _batch.Time;

    public LivePair Copy() => new(this);

    /// <summary>Looks at the posts to come in one world, and leaves both as they are.</summary>
    public PostWitness Witness(int world) => new(_batch.Fork(), world);

    public void AdvanceTo(long time)
    {
        foreach (var (world, posts) in _postsBeforeStep.Index())
        {
            for (var topic = 0; topic < posts.Length; topic++)
            {
                posts[topic] = _batch.Engine.State.PostsOn(topic, world);
            }
        }

        _batch.AdvanceTo(time);
    }

    /// <summary>Replaces the interventions by a list that has the same past.</summary>
    public void Reschedule(IReadOnlyList<Intervention> replacements) => _batch.Reschedule(Intervened, replacements);

    public Population Observe(int world) => _batch.Snapshot(world);

    /// <summary>The measures of a world just observed, counting the posts of the latest step only.</summary>
    public TopicSummary[] TopicsOf(int world, Population present) => present.TopicsSince(_postsBeforeStep[world]);

    /// <summary>The costs so far of a world just observed.</summary>
    public RunHistory HistoryOf(int world, Population present) => _batch.HistoryOf(world, present);

    /// <summary>A person's memories of others or of their own posts, oldest first.</summary>
    public Recollection[] Recall(int world, int person, bool own) => _batch.Engine.State.Recall(world, person, own);

    /// <summary>
    /// For each slot of a person's memory of others, whether the identity puts its author in the out-group.
    /// </summary>
    public bool[] OutGroup(int world, int person, int identity) =>
        _batch.Engine.Kernel.OutGroup(world, person, identity);
}
