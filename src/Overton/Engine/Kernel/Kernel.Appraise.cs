using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Steps 1 and 2 of a post, for the pair of identities from `identity` on: their groups, and their attitudes' utilities.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    /// <summary>
    /// Leaves a key at each author's leading slot, which is above the mean distance just when the author is out-group.
    /// For an author's distances d1 … dk it is d1 + (d2 − mean) + … + (dk − mean), so nothing is counted or divided.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void SplitAuthors(nint identity)
    {
        var keys = KeysOf(identity);
        var memory = new MemoryCursor(this, identity);
        var end = keys + _otherMemory;
        TPair total = default;
        for (; memory.Keys + 4 <= end; memory.Advance(4))
        {
            total += memory.Measure(0) + memory.Measure(1) + (memory.Measure(2) + memory.Measure(3));
        }

        for (; memory.Keys < end; memory.Advance(1))
        {
            total += memory.Measure(0);
        }

        // A lone author's mean is the overall mean, and rounding must not push them into the out-group.
        var mean = total * TPair.All(_perMemory);
        if (_authors.OlderCount(_speaker.Person) == _otherMemory - 1)
        {
            mean = TPair.All(float.MaxValue);
        }

        AppraisalOf(identity)->MeanDistance = mean;
        AddOlderMemories(keys, mean);
    }

    /// <summary>Adds to each author's key how far their older memories lie above the mean.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddOlderMemories(TPair* keys, TPair mean)
    {
        var end = keys + _otherMemory;
        var leaders = _speaker.Leaders;
        var older = _authors.Older(_speaker.Person);
        for (
            var word = keys;
            word < end;
            word += RememberedAuthors.SlotsPerWord, leaders += RememberedAuthors.SlotsPerWord, older++
        )
        {
            for (var bits = *older; bits != 0; bits &= bits - 1)
            {
                var slot = (uint)BitOperations.TrailingZeroCount(bits);
                keys[leaders[slot]] += word[slot] - mean;
            }
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Score(nint identity)
    {
        var keys = KeysOf(identity);
        var appraisal = AppraisalOf(identity);
        var leaders = _speaker.Leaders;
        TPair threadTopic = TPair.Repeat(_threadTopic),
            mean = appraisal->MeanDistance;
        var attitude =
            typeof(TMixed) == typeof(Yes)
                ? OnLaneTopics(_speaker.Attitudes + identity, Identities, _topics, _threadTopic)
                : PairAt(_speaker.Attitudes + (_topic * Identities) + identity);
        appraisal->Attitude = attitude;
        if (TrialsInSpareHalf)
        {
            attitude += TPair.Repeat(&_work->Change) & *_trialHalf;
        }

        var trial = attitude + TPair.Repeat(&_work->Change);
        TPair sum = default,
            outSum = default,
            outCount = default,
            trialSum = default,
            trialOutSum = default;
        T onTopic = default,
            laneTopic = *_threadTopic;
        var heard = _speaker.Heard;
        for (var next = -heard.Slots.Count; next != 0; next++)
        {
            nint slot = heard.Slots.End[next];
            if (CountsWhileScoring)
            {
                onTopic = heard.AddIfOn(onTopic, T.All(1), slot, laneTopic);
            }

            var value = TPair.Repeat(heard.Values + slot);
            var distance = TPair.Distance(attitude, value);
            var key = heard.ZeroIfOff(keys[leaders[slot]], slot, threadTopic);
            sum = heard.AddIfOn(sum, distance, slot, threadTopic);
            outSum = TPair.AddWhereAbove(key, mean, outSum, distance);
            outCount = TPair.CountWhereAbove(key, mean, outCount);
            if (TrialsInSpareRegisters)
            {
                distance = TPair.Distance(trial, value);
                trialSum = heard.AddIfOn(trialSum, distance, slot, threadTopic);
                trialOutSum = TPair.AddWhereAbove(key, mean, trialOutSum, distance);
            }
        }

        if (CountsWhileScoring)
        {
            _work->HeardOnTopic = onTopic;
        }

        // An empty group's sum is exactly 0, so any divisor will do for it. The next loop hides the divisions.
        var one = TPair.All(1);
        outCount = TPair.CountsAsNumbers(outCount);
        var outFactor = TPair.Repeat(&_speaker.Weights->OutGroup) / TPair.Max(outCount, one);
        appraisal->OutFactor = outFactor;
        var inFactor =
            TPair.Repeat(&_speaker.Weights->InGroup) / TPair.Max(TPair.Repeat(&_work->HeardOnTopic) - outCount, one);
        appraisal->InFactor = inFactor;

        // Declared no earlier, or the JIT runs out of registers on AVX2 and keeps one of these sums in memory.
        TPair selfSum = default,
            trialSelfSum = default;
        var said = _speaker.Said;
        for (var next = -said.Slots.Count; next != 0; next++)
        {
            nint slot = said.Slots.End[next];
            var value = TPair.Repeat(said.Values + slot);
            selfSum = said.AddIfOn(selfSum, TPair.Distance(attitude, value), slot, threadTopic);
            if (TrialsInSpareRegisters)
            {
                trialSelfSum = said.AddIfOn(trialSelfSum, TPair.Distance(trial, value), slot, threadTopic);
            }
        }

        appraisal->Utility = Utility(attitude, outFactor * outSum, inFactor * (sum - outSum), selfSum);
        if (TrialsInSpareRegisters)
        {
            appraisal->TrialPush = outFactor * trialOutSum;
            appraisal->TrialPull = inFactor * (trialSum - trialOutSum);
            appraisal->TrialSelfSum = trialSelfSum;
        }

        if (AnyElites)
        {
            HeedElites(identity);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void HeedElites(nint identity)
    {
        var appraisal = AppraisalOf(identity);
        _work->ElitePosition = OnThreadTopic(_elitePositions);
        TPair squares = default;
        for (nint topic = 0; topic < _topics; topic++)
        {
            var position = TPair.Repeat(_elitePositions + topic);
            var offset = PairAt(_speaker.Attitudes + (topic * Identities) + identity) - position;
            squares += offset * offset;
        }

        // The trial's distance to the elites needs noise on the other topics, so it waits until an identity is chosen.
        var penalty = ElitePenalty(appraisal->Attitude, squares);
        appraisal->Utility -= TrialsInSpareHalf ? TPair.Select(*_trialHalf, default, penalty) : penalty;
    }

    /// <summary>The utility but for the elites' term.</summary>
    [MethodImpl(AggressiveInlining)]
    private TAny Utility<TAny>(TAny attitude, TAny push, TAny pull, TAny selfSum)
        where TAny : unmanaged, ILanes<TAny>
    {
        var work = _work;
        var outsideHard = TAny.Distance(attitude, default) > TAny.Repeat(&_controls->HalfWidth);
        var outsideSoft = (attitude < TAny.Repeat(&work->SoftLow)) | (attitude > TAny.Repeat(&work->SoftHigh));
        var costs =
            (outsideHard & TAny.Repeat(&_speaker.Weights->HardCost))
            + (outsideSoft & TAny.Repeat(&_speaker.Weights->SoftCost));
        return push - pull - ((TAny.Repeat(&work->SelfFactor) * selfSum) + costs);
    }

    [MethodImpl(AggressiveInlining)]
    private TAny ElitePenalty<TAny>(TAny attitude, TAny squaresOverTopics)
        where TAny : unmanaged, ILanes<TAny> =>
        TAny.Repeat(&_speaker.Weights->Elite)
        * TAny.Select(
            TAny.Repeat(&_controls->EliteDistanceOnTopic),
            TAny.Distance(attitude, TAny.Repeat(&_work->ElitePosition)),
            TAny.Sqrt(squaresOverTopics)
        );

    /// <summary>A place in the speaker's other-memory, walked in slot order.</summary>
    private struct MemoryCursor
    {
        public TPair* Keys;
        private readonly T* _attitudes;
        private readonly nint _identities,
            _topicCount;
        private T* _values,
            _laneTopics;
        private ushort* _topics;

        [MethodImpl(AggressiveInlining)]
        public MemoryCursor(Kernel<T, TPair, TTwo, TMixed, TLevers> kernel, nint identity)
        {
            Keys = kernel.KeysOf(identity);
            _attitudes = kernel._speaker.Attitudes + identity;
            _identities = kernel.Identities;
            _topicCount = kernel._topics;
            _values = kernel._speaker.Heard.Values;
            _laneTopics = kernel._speaker.Heard.Topics;
            _topics = kernel._others.Topics(kernel._speaker.Person);
        }

        /// <summary>
        /// The distance from a memory to the attitudes on its topic, which is also stored as its key.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        public readonly TPair Measure(nint ahead)
        {
            var attitude =
                typeof(TMixed) == typeof(Yes)
                    ? OnLaneTopics(_attitudes, _identities, _topicCount, _laneTopics + ahead)
                    : PairAt(_attitudes + (_topics[ahead] * _identities));
            var distance = TPair.Distance(TPair.Repeat(_values + ahead), attitude);
            Keys[ahead] = distance;
            return distance;
        }

        /// <summary>The same, but 0 for a blank.</summary>
        [MethodImpl(AggressiveInlining)]
        public readonly TPair MeasureHeld(nint ahead, ref T count)
        {
            var value = TPair.Repeat(_values + ahead);
            count = AddUnlessBlank(_values[ahead], count, T.All(1));
            return ZeroIfBlank(value, Measure(ahead));
        }

        [MethodImpl(AggressiveInlining)]
        public void Advance(nint slots)
        {
            Keys += slots;
            _values += slots;
            _laneTopics += slots;
            _topics += slots;
        }
    }
}
