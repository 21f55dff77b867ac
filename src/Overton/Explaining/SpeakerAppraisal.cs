using Overton.Engine;
using Overton.Measures;

namespace Overton.Explaining;

/// <summary>Takes apart the utilities that the kernel only gives whole, for one person just before a post.</summary>
internal sealed class SpeakerAppraisal
{
    private readonly Batch _batch;
    private readonly int _lane;
    private readonly int _person;
    private readonly int _topic;
    private readonly Population _population;
    private readonly Weights<float> _weights;
    private readonly Recollection[] _heard;

    public SpeakerAppraisal(Batch batch, int lane, int person, int topic)
    {
        _batch = batch;
        _lane = lane;
        _person = person;
        _topic = topic;
        _population = batch.Observe(lane);
        _weights = batch.Engine.PeopleOf(lane).WeightsOf(person, _population.Model, _population.Platform);
        if (batch.Engine.State.HoldsWideMemories)
        {
            batch.Engine.State.Wide!.PutOnTopic(person, lane, topic);
        }

        _heard = batch.Engine.State.Recall(lane, person, own: false);
        OwnPosts = OnTopic(batch.Engine.State.Recall(lane, person, own: true));
    }

    public double[] OwnPosts { get; }

    public WitnessedIdentity Of(int identity, double utility, double chance)
    {
        var isOut = _batch.Engine.Kernel.OutGroup(_lane, _person, identity);
        var inGroup = Array.FindAll(_heard, memory => !isOut[memory.Slot]);
        var outGroup = Array.FindAll(_heard, memory => isOut[memory.Slot]);
        var attitude = _population.Attitude(_person, _topic, identity);
        return new WitnessedIdentity
        {
            Attitude = attitude,
            Chance = chance,
            InGroup = AuthorsOf(inGroup),
            OutGroup = AuthorsOf(outGroup),
            InGroupPosts = OnTopic(inGroup),
            OutGroupPosts = OnTopic(outGroup),
            Pull = _weights.InGroup * MeanSide(attitude, OnTopic(inGroup)),
            Push = -_weights.OutGroup * MeanSide(attitude, OnTopic(outGroup)),
            Utility = TermsOf(OnTopic(inGroup), OnTopic(outGroup), attitude, utility),
        };
    }

    /// <summary>Of another attitude, with this identity's groups.</summary>
    public UtilityTerms TermsOf(WitnessedIdentity identity, double attitude, double utility) =>
        TermsOf(identity.InGroupPosts, identity.OutGroupPosts, attitude, utility);

    private static int[] AuthorsOf(Recollection[] memories) =>
        [.. memories.Select(memory => memory.Author).Distinct().Order()];

    private static double SumOfDistances(double attitude, double[] posts) =>
        posts.Sum(post => Math.Abs(post - attitude));

    /// <summary>From −1, if all posts lie below the attitude, to 1.</summary>
    private static double MeanSide(double attitude, double[] posts) =>
        (double)posts.Sum(post => Math.Sign(post - attitude)) / Math.Max(1, posts.Length);

    private UtilityTerms TermsOf(double[] inGroup, double[] outGroup, double attitude, double utility)
    {
        var model = _population.Model;
        var ownDivisor = model.SelfDistance == SelfDistance.OnTopic ? Math.Max(1, OwnPosts.Length) : model.SelfMemory;
        var isOutsideWindow = Math.Abs(attitude) > (float)(_population.Platform.WindowWidth / 2);
        var terms = new UtilityTerms(
            InGroup: -_weights.InGroup * SumOfDistances(attitude, inGroup) / Math.Max(1, inGroup.Length),
            OutGroup: _weights.OutGroup * SumOfDistances(attitude, outGroup) / Math.Max(1, outGroup.Length),
            Self: -_weights.Self * SumOfDistances(attitude, OwnPosts) / ownDivisor,
            Window: isOutsideWindow ? -_weights.HardCost : 0,
            Community: IsOutsideCommunity(attitude) ? -_weights.SoftCost : 0,
            Elites: 0
        );

        // A trial's distance to the elites has noise on the other topics too, which only the kernel has seen.
        return _weights.Elite > 0 ? terms with { Elites = utility - terms.Total } : terms;
    }

    private bool IsOutsideCommunity(double attitude)
    {
        var range = _population.Model.SoftWindow == SoftWindow.Memory ? OnTopic(_heard) : [.. EveryAttitude()];
        return range.Length > 0 && (attitude < range.Min() || attitude > range.Max());
    }

    private IEnumerable<double> EveryAttitude()
    {
        for (var person = 0; person < _population.Model.Agents; person++)
        {
            for (var identity = 0; identity < _population.Model.Identities; identity++)
            {
                yield return _population.Attitude(person, _topic, identity);
            }
        }
    }

    private double[] OnTopic(Recollection[] memories) =>
        [.. memories.Where(memory => memory.Topic == _topic).Select(memory => memory.Value)];
}
