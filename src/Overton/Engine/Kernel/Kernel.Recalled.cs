using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

internal sealed unsafe partial class Kernel<T, TPair, TTwo, TMixed, TLevers>
{
    /// <summary>
    /// A person's memories on the thread's topic. The slots include any blanks, and in mixed lanes all other topics
    /// too. The methods mask those out.
    /// </summary>
    private readonly struct Recalled<TBlanks>(Slots slots, T* values, T* topics)
        where TBlanks : struct, IFlag
    {
        public readonly Slots Slots = slots;
        public readonly T* Values = values;
        public readonly T* Topics = topics;

        /// <summary>A key of 0 is never above a mean distance, so it counts in no out-group.</summary>
        [MethodImpl(AggressiveInlining)]
        public TAny ZeroIfOff<TAny>(TAny key, nint slot, TAny topic)
            where TAny : unmanaged, ILanes<TAny>
        {
            if (typeof(TMixed) == typeof(Yes))
            {
                return TAny.KeepWhereSame(TAny.Repeat(Topics + slot), topic, key);
            }

            if (typeof(TBlanks) == typeof(Yes))
            {
                return ZeroIfBlank(TAny.Repeat(Values + slot), key);
            }

            return key;
        }

        [MethodImpl(AggressiveInlining)]
        public TAny AddIfOn<TAny>(TAny sum, TAny term, nint slot, TAny topic)
            where TAny : unmanaged, ILanes<TAny>
        {
            if (typeof(TMixed) == typeof(Yes))
            {
                return TAny.AddWhereSame(TAny.Repeat(Topics + slot), topic, sum, term);
            }

            if (typeof(TBlanks) == typeof(Yes))
            {
                return AddUnlessBlank(TAny.Repeat(Values + slot), sum, term);
            }

            return sum + term;
        }

        [MethodImpl(AggressiveInlining)]
        public T SelectIfOn(T value, T otherwise, nint slot, T topic)
        {
            if (typeof(TMixed) == typeof(Yes))
            {
                return T.Select(T.Same(Topics[slot], topic), value, otherwise);
            }

            return typeof(TBlanks) == typeof(Yes) ? T.Select(IsHeld(Values[slot]), value, otherwise) : value;
        }
    }
}
