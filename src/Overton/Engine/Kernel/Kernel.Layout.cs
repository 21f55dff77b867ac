using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Where the kernel finds things. The pointers are into pinned arrays that its fields keep alive.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    /// <summary>Above this many bytes of memories, data for later posts is fetched ahead.</summary>
    private const int CacheBytes = 12 << 20;

    /// <summary>About what a slot's entries in the queues and the lists of authors take.</summary>
    private const int BookkeepingBytesPerSlot = 16;

    private readonly ThreadScript _script;
    private readonly object[] _keepAlive;
    private readonly Memories _others,
        _own;
    private readonly RememberedAuthors _authors;
    private readonly AttitudeRange<T> _range;
    private readonly LeverDraws[] _leverDraws;
    private readonly bool _drawsDiffer,
        _anyPlanted,
        _anyHiding;

    /// <summary>A bit for each <see cref="LeverChance"/> whose draws can decide anything.</summary>
    private readonly int _chancesInDoubt;
    private readonly Suspensions? _suspensions;
    private readonly WideMemories? _wide;
    private readonly long?[] _suspensionTerms;
    private readonly nint _topics,
        _identities,
        _otherMemory,
        _selfMemory;
    private readonly float _perMemory,
        _selfSlots;
    private readonly bool _outgrowsCache;

    private readonly Controls<T>* _controls;
    private readonly Weights<T>* _weights;
    private readonly Turns<T>* _turns;
    private readonly T* _attitudes,
        _uses,
        _elitePositions,
        _escaped,
        _postCounts,
        _costCounts,
        _latestPosts,
        _threadTopic,
        _otherValues,
        _otherTopics,
        _ownValues,
        _ownTopics;
    private readonly float* _noise,
        _choices,
        _choiceLogits,
        _acceptLogits,
        _otherTopicNoise;

    // The parts of the ScratchArena.
    private readonly Appraisal* _appraisals;
    private readonly TPair* _keys;
    private readonly T* _cumulativeWeights;
    private readonly Work* _work;

    /// <summary>A mask over the half that holds trials, if <see cref="TrialsInSpareHalf"/>.</summary>
    private readonly TPair* _trialHalf;

    /// <summary>The thread's topic in lane 0, and so in all lanes unless they are mixed.</summary>
    private nint _topic;
    private Speaker _speaker;

    public Kernel(LaneState state, ThreadScript script, PostDraws draws)
    {
        _script = script;
        _others = state.Others;
        _own = state.Own;
        _authors = state.Authors;
        _topics = state.Shape.Topics;
        _identities = state.Shape.Identities;
        _otherMemory = state.Shape.OtherMemory;
        _selfMemory = state.Shape.SelfMemory;
        _perMemory = 1f / _otherMemory;
        _selfSlots = _selfMemory;
        var slots = (long)state.Shape.Agents * (_otherMemory + _selfMemory);
        _outgrowsCache = slots * (sizeof(T) + BookkeepingBytesPerSlot) > CacheBytes;
        _topic = (int)state.ThreadTopic[0, 0];
        _range = new AttitudeRange<T>(state);

        _controls = state.Controls.As<Controls<T>>();
        _weights = state.Weights.As<Weights<T>>();
        _turns = state.Turns.As<Turns<T>>();
        _attitudes = state.Attitudes.As<T>();
        _uses = state.Uses.As<T>();
        _elitePositions = state.ElitePositions.As<T>();
        _escaped = state.Escaped.As<T>();
        _postCounts = state.Posts.Recent.As<T>();
        _costCounts = state.Costs.Recent.As<T>();
        _latestPosts = state.LatestPosts.As<T>();
        _leverDraws = draws.Levers;
        _drawsDiffer = draws.DifferByLane;
        _anyPlanted = T.Any(_controls->PlantsVoices);
        _anyHiding = T.Any(_controls->DistantChance + _controls->SimilarChance > default(T));
        _chancesInDoubt = TLevers.IsSet ? ChancesInDoubt() : 0;
        _suspensions = state.Suspensions;
        _wide = state.HoldsWideMemories ? state.Wide : null;
        _suspensionTerms = state.SuspensionTerms;
        _threadTopic = state.ThreadTopic.As<T>();
        _otherValues = _others.Values.As<T>();
        _ownValues = _own.Values.As<T>();
        _otherTopics = TMixed.IsSet ? _others.LaneTopics!.As<T>() : null;
        _ownTopics = TMixed.IsSet ? _own.LaneTopics!.As<T>() : null;
        _noise = draws.Noise.Pointer;
        _choices = draws.Choice.Pointer;
        _choiceLogits = draws.ChoiceLogit.Pointer;
        _acceptLogits = draws.AcceptLogit.Pointer;
        _otherTopicNoise = draws.OtherTopicNoise.Pointer;

        var scratch = new ScratchArena(state.Shape.Identities, state.Shape.OtherMemory);
        _appraisals = scratch.Appraisals;
        _keys = scratch.Keys;
        _trialHalf = scratch.TrialHalf;
        _cumulativeWeights = scratch.CumulativeWeights;
        _work = scratch.Work;
        _keepAlive = [scratch, state, draws];
    }

    private static bool TrialsInSpareHalf
    {
        [MethodImpl(AggressiveInlining)]
        get => sizeof(TPair) == 4 * sizeof(T);
    }

    /// <summary>
    /// Scoring both identities' trials beats a second walk for the chosen one, if all the sums fit in registers.
    /// </summary>
    private static bool TrialsInSpareRegisters
    {
        [MethodImpl(AggressiveInlining)]
        get => TTwo.IsSet && !TrialsInSpareHalf && (Avx512F.IsSupported || typeof(TPair) != typeof(Twice<T>));
    }

    /// <summary>
    /// Under a mask the memories on the topic must be counted. Mixed lanes on AVX2 have no register left for that.
    /// </summary>
    private static bool CountsWhileScoring
    {
        [MethodImpl(AggressiveInlining)]
        get => TMixed.IsSet ? Avx512F.IsSupported : TLevers.IsSet;
    }

    private nint Identities
    {
        [MethodImpl(AggressiveInlining)]
        get => TTwo.IsSet ? 2 : _identities;
    }

    public override Decision LastDecision(int lane)
    {
        var utilities = new double[Identities];
        for (var identity = 0; identity < utilities.Length; identity++)
        {
            utilities[identity] = Lane(UtilityOf(identity), lane);
        }

        var decision = new Decision(
            (int)Lane(*_threadTopic, lane),
            utilities,
            (int)Lane(_work->Chosen, lane),
            Lane(_work->TrialUtility, lane),
            Lane(_work->Said, lane)
        )
        {
            Trial = Lane(_work->Held, lane) + Lane(_work->Change, lane),
            IsSuspended = IsSet(_work->Suspended, lane),
            IsPlanted = IsSet(_work->Planted, lane),
            IsRemoved = IsSet(_work->Removed, lane),
            Blanks = (int)Lane(_work->Blanks, lane),
        };
        GC.KeepAlive(_keepAlive);
        return decision;
    }

    public override bool[] OutGroup(int lane, int person, int identity)
    {
        Locate(person);
        FindGroups(identity & ~1);
        var mean = Lane(((T*)&AppraisalOf(identity)->MeanDistance)[identity & 1], lane);
        var isOut = new bool[_otherMemory];
        for (var slot = 0; slot < isOut.Length; slot++)
        {
            var keysOfPair = (T*)(KeysOf(identity) + _speaker.Leaders[slot]);
            isOut[slot] = Lane(keysOfPair[identity & 1], lane) > mean;
        }

        return isOut;
    }

    private static float Lane(T row, int lane) => ((float*)&row)[lane];

    private static bool IsSet(T mask, int lane) => ((int*)&mask)[lane] != 0;

    /// <summary>Selects by a topic mask, which is known to be all set unless lanes are mixed.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Where(T onTopic, T value, T otherwise) =>
        TMixed.IsSet ? T.Select(onTopic, value, otherwise) : value;

    [MethodImpl(AggressiveInlining)]
    private static TPair PairAt(T* rows) => TPair.Repeat((Twice<T>*)rows);

    /// <summary>Picks a pair of rows for each lane by that lane's topic.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TPair OnLaneTopics(T* byTopic, nint stride, nint topics, T* laneTopics)
    {
        // With one topic the second is read from spare rows, and chosen only for blanks.
        var topic = TPair.Repeat(laneTopics);
        var value = TPair.Select(TPair.Same(topic, default), PairAt(byTopic), PairAt(byTopic + stride));
        for (nint later = 2; later < topics; later++)
        {
            value = TPair.Select(TPair.Same(topic, TPair.All(later)), PairAt(byTopic + (later * stride)), value);
        }

        return value;
    }

    [MethodImpl(AggressiveInlining)]
    private T Drawn(float* draws, nint index) => _drawsDiffer ? ((T*)draws)[index] : T.All(draws[index]);

    [MethodImpl(AggressiveInlining)]
    private T OnThreadTopic(T* byTopic)
    {
        var value = byTopic[_topic];
        for (nint topic = 0; TMixed.IsSet && topic < _topics; topic++)
        {
            value = T.Select(T.Same(*_threadTopic, T.All(topic)), byTopic[topic], value);
        }

        return value;
    }

    [MethodImpl(AggressiveInlining)]
    private Appraisal* AppraisalOf(nint identity) => TTwo.IsSet ? _appraisals : _appraisals + (identity >> 1);

    [MethodImpl(AggressiveInlining)]
    private TPair* KeysOf(nint identity) => TTwo.IsSet ? _keys : _keys + ((identity >> 1) * _otherMemory);

    [MethodImpl(AggressiveInlining)]
    private void Locate(nint person)
    {
        _speaker.Person = person;
        _speaker.Attitudes = _attitudes + (person * _topics * Identities);
        _speaker.Weights = _weights + person;
        _speaker.Leaders = _authors.Leaders(person);
        _speaker.Heard = Recall<TLevers>(_others, _otherValues, _otherTopics, person * _otherMemory, person);
        _speaker.Said = Recall<No>(_own, _ownValues, _ownTopics, person * _selfMemory, person);
    }

    [MethodImpl(AggressiveInlining)]
    private Recalled<TBlanks> Recall<TBlanks>(Memories memories, T* values, T* topics, nint firstRow, nint person)
        where TBlanks : struct, IFlag =>
        TMixed.IsSet
            ? new(memories.All(person), values + firstRow, topics + firstRow)
            : new(memories.On(person, _topic), values + firstRow, null);

    private struct Speaker
    {
        public nint Person;
        public T* Attitudes;
        public Weights<T>* Weights;
        public ushort* Leaders;
        public Recalled<TLevers> Heard;
        public Recalled<No> Said;
    }
}
