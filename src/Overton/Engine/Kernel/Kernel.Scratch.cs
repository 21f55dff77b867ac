using Overton.Primitives;

namespace Overton.Engine;

// What the steps of one post hand on to each other.
internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    /// <summary>What is worked out for a pair of identities.</summary>
    private struct Appraisal
    {
        public TPair Attitude;
        public TPair MeanDistance;

        /// <summary>The out-group's weight, divided by the number of its memories on the topic.</summary>
        public TPair OutFactor;
        public TPair InFactor;
        public TPair Utility;

        // Filled only if TrialsInSpareRegisters.
        public TPair TrialPush;
        public TPair TrialPull;
        public TPair TrialSelfSum;
    }

    /// <summary>What is worked out once for the post, whatever the identity.</summary>
    private struct Work
    {
        /// <summary>The trial attitude less the held one.</summary>
        public T Change;
        public T SoftLow;
        public T SoftHigh;
        public T HeardOnTopic;
        public T SelfFactor;

        /// <summary>The number of the identity that speaks.</summary>
        public T Chosen;

        /// <summary>That identity's attitude before the post.</summary>
        public T Held;
        public T TrialUtility;
        public T Said;

        /// <summary>On the thread's topic. Filled only if there are elites.</summary>
        public T ElitePosition;

        // Filled only under levers. All but the first two and the last are masks.
        public T HeldMemories;
        public T PerHeldMemory;
        public T HasLoneAuthor;
        public T Suspended;
        public T Planted;
        public T Removed;
        public T Blanks;
    }

    /// <summary>One pinned array that every post reuses. Wide parts come first, so that each is aligned.</summary>
    private sealed class ScratchArena
    {
        // With P pairs of identities, D identities and m slots of other-memory:
        //
        //   | Appraisals    | Keys                        | TrialHalf | CumulativeWeights | Work     |
        //   | P × Appraisal | pair 0: m × TPair, pair 1 … | 1 × TPair | D × T             | 1 × Work |
        //
        // A TPair is two rows of T, or four if TrialsInSpareHalf:
        //
        //   | even identity | odd identity | even one's trial | odd one's trial |
        //   |      TrialHalf is clear      |          TrialHalf is set          |
        private readonly PinnedArray<byte> _array;
        private readonly int _pairs;
        private readonly int _identities;
        private readonly int _otherMemory;

        public ScratchArena(int identities, int otherMemory)
        {
            _pairs = (identities + 1) / 2;
            _identities = identities;
            _otherMemory = otherMemory;

            var appraisalBytes = _pairs * sizeof(Appraisal);
            var keyBytes = _pairs * otherMemory * sizeof(TPair);
            var weightBytes = identities * sizeof(T);
            _array = new PinnedArray<byte>(appraisalBytes + keyBytes + sizeof(TPair) + weightBytes + sizeof(Work));

            var mask = new Span<byte>(TrialHalf, sizeof(TPair));
            mask[(mask.Length / 2)..].Fill(byte.MaxValue);
        }

        public Appraisal* Appraisals => (Appraisal*)_array.Pointer;

        public TPair* Keys => (TPair*)(Appraisals + _pairs);

        public TPair* TrialHalf => Keys + (_pairs * _otherMemory);

        public T* CumulativeWeights => (T*)(TrialHalf + 1);

        public Work* Work => (Work*)(CumulativeWeights + _identities);
    }
}
