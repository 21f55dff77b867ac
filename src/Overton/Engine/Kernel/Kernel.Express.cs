using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

// Steps 3 and 4 of a post: choose an identity, and try a change.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void Express(nint post)
    {
        var first = _appraisals;

        // As separate statements, these stores cost a further load of _work.
        var chosen = _work->Chosen = TTwo.IsSet ? ChooseOfTwo(post) : ChooseOfMany(post);
        var attitude = _work->Held = OfChosen((T*)&first->Attitude, chosen);
        var trial = attitude + _work->Change;
        T utility;
        if (TrialsInSpareHalf)
        {
            // The trials' two rows follow the attitudes' two.
            utility = OfChosen((T*)&first->Utility + 2, chosen);
        }
        else if (TrialsInSpareRegisters)
        {
            utility = Utility(
                trial,
                OfChosen((T*)&first->TrialPush, chosen),
                OfChosen((T*)&first->TrialPull, chosen),
                OfChosen((T*)&first->TrialSelfSum, chosen)
            );
        }
        else
        {
            utility = TrialUtility(chosen, trial);
        }

        if (AnyElites)
        {
            utility -= ElitePenalty(trial, TrialSquares(post, chosen, trial));
        }

        var accepted =
            _controls->AcceptSlope * (utility - OfChosen((T*)&first->Utility, chosen)) > Drawn(_acceptLogits, post);
        _work->Said = T.Select(accepted, trial, attitude);
        _work->TrialUtility = utility;
    }

    /// <summary>The two weights are σ(x) and σ(−x), which add up to 1.</summary>
    [MethodImpl(AggressiveInlining)]
    private T ChooseOfTwo(nint post) =>
        T.Select(
            _controls->IdentitySlope * T.All(0.5f) * (UtilityOf(0) - UtilityOf(1)) > Drawn(_choiceLogits, post),
            default,
            T.All(1)
        );

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private T ChooseOfMany(nint post)
    {
        T mean = default,
            total = default,
            chosen = default;
        if (Identities == 1)
        {
            return chosen;
        }

        for (nint identity = 0; identity < Identities; identity++)
        {
            mean += UtilityOf(identity);
        }

        mean /= T.All(Identities);
        for (nint identity = 0; identity < Identities; identity++)
        {
            total += Logistic(_controls->IdentitySlope * (UtilityOf(identity) - mean));
            _cumulativeWeights[identity] = total;
        }

        var pick = Drawn(_choices, post) * total;
        for (nint identity = 0; identity < Identities - 1; identity++)
        {
            chosen = T.AddWhereAbove(pick, _cumulativeWeights[identity], chosen, T.All(1));
        }

        return chosen;
    }

    /// <summary>1 / (1 + e^−x), with e^−x = 2^whole × e^rest and Taylor's series for the rest.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T Logistic(T x)
    {
        const float Log2OfE = 1.44269504f;
        const float LnOf2 = 0.693147181f;
        const float Saturation = 40;
        const int ExponentBias = 127;

        // Adding 1.5 × 2^23 rounds to a whole number and leaves it in the low bits.
        const int RoundingShift = 3 << 22;
        var rounder = T.All(RoundingShift + ExponentBias);
        var power = T.Min(T.Max(x, T.All(-Saturation)), T.All(Saturation)) * T.All(-Log2OfE);
        var whole = power + rounder;
        var rest = (power - (whole - rounder)) * T.All(LnOf2);
        var one = T.All(1);
        var series = T.All(1f / 24) + (rest * T.All(1f / 120));
        series = T.All(1f / 6) + (rest * series);
        series = T.All(1f / 2) + (rest * series);
        series = one + (rest * series);
        series = one + (rest * series);
        return one / (one + (series * T.LowBitsToExponent(whole)));
    }

    /// <summary>Scores the trial for the chosen identity alone, with that identity's groups.</summary>
    [MethodImpl(AggressiveInlining)]
    private T TrialUtility(T chosen, T trial)
    {
        if (!TTwo.IsSet)
        {
            GatherChosenKeys();
        }

        var first = _appraisals;
        var keys = _keys;
        var leaders = _speaker.Leaders;
        var choseFirst = T.Same(chosen, default);
        T threadTopic = *_threadTopic,
            mean = OfChosen((T*)&first->MeanDistance, chosen),
            sum = default,
            outSum = default,
            selfSum = default;
        var heard = _speaker.Heard;
        for (var next = -heard.Slots.Count; next != 0; next++)
        {
            nint slot = heard.Slots.End[next];
            var pair = (T*)(keys + leaders[slot]);
            var key = heard.ZeroIfOff(T.Select(choseFirst, pair[0], pair[1]), slot, threadTopic);
            var distance = T.Distance(trial, heard.Values[slot]);
            sum = heard.AddIfOn(sum, distance, slot, threadTopic);
            outSum = T.AddWhereAbove(key, mean, outSum, distance);
        }

        var said = _speaker.Said;
        for (var next = -said.Slots.Count; next != 0; next++)
        {
            nint slot = said.Slots.End[next];
            selfSum = said.AddIfOn(selfSum, T.Distance(trial, said.Values[slot]), slot, threadTopic);
        }

        return Utility(
            trial,
            OfChosen((T*)&first->OutFactor, chosen) * outSum,
            OfChosen((T*)&first->InFactor, chosen) * (sum - outSum),
            selfSum
        );
    }

    /// <summary>In lanes that chose a third or later identity, moves its keys to the second identity's place.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void GatherChosenKeys()
    {
        var slots = _speaker.Heard.Slots;
        var leaders = _speaker.Leaders;
        var keys = _keys;
        for (nint identity = 2; identity < Identities; identity += 2)
        {
            T first = T.Same(_work->Chosen, T.All(identity)),
                second = T.Same(_work->Chosen, T.All(identity + 1));
            var theirs = KeysOf(identity);
            for (var next = -slots.Count; next != 0; next++)
            {
                nint leader = leaders[slots.End[next]];
                T* source = (T*)(theirs + leader),
                    target = (T*)(keys + leader) + 1;
                *target = T.Select(first, source[0], T.Select(second, source[1], *target));
            }
        }
    }

    /// <summary>The trial point's squared distance to the elites: it has noise on the other topics too.</summary>
    [MethodImpl(AggressiveInlining)]
    private T TrialSquares(nint post, T chosen, T trial)
    {
        var firstDraw = post * (_topics - 1);
        T squares = default,
            here = default,
            earlierDraw = default;
        for (nint topic = 0; topic < _topics; topic++, here += T.All(1))
        {
            var attitudes = _speaker.Attitudes + (topic * Identities);
            var attitude = attitudes[0];
            for (nint identity = 1; identity < Identities; identity++)
            {
                attitude = T.Select(T.Same(chosen, T.All(identity)), attitudes[identity], attitude);
            }

            // The posted topic takes no draw, so the topics after it take the draw before their own.
            var draw = Drawn(_otherTopicNoise, firstDraw + topic);
            var elsewhere = attitude + (_controls->Noise * T.Select(here < *_threadTopic, draw, earlierDraw));
            var offset = T.Select(T.Same(here, *_threadTopic), trial, elsewhere) - _elitePositions[topic];
            squares += offset * offset;
            earlierDraw = draw;
        }

        return squares;
    }

    [MethodImpl(AggressiveInlining)]
    private T UtilityOf(nint identity) => ((T*)&AppraisalOf(identity)->Utility)[identity & 1];

    /// <summary>
    /// Picks each lane's chosen identity from a field of the appraisals, given that field's place in the first.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private T OfChosen(T* field, T chosen)
    {
        var value = T.Select(T.Same(chosen, default), field[0], field[1]);
        for (nint identity = 2; identity < Identities; identity++)
        {
            value = T.Select(
                T.Same(chosen, T.All(identity)),
                ((T*)((Appraisal*)field + (identity >> 1)))[identity & 1],
                value
            );
        }

        return value;
    }
}
