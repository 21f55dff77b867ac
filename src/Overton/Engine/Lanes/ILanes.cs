namespace Overton.Engine;

/// <summary>
/// A float for each of several conditions. Every operation works lane by lane and is exactly rounded, so a lane's bits
/// do not depend on the width or the processor. Comparisons give masks: all bits set where true.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T All(float value);

    /// <summary>Loads a part of this width or a narrower one, repeating it to fill the lanes.</summary>
    static abstract T Repeat<TPart>(TPart* part)
        where TPart : unmanaged;

    static abstract T Same(T a, T b);
    static abstract T Distance(T a, T b);
    static abstract T Min(T a, T b);
    static abstract T Max(T a, T b);
    static abstract T Sqrt(T a);
    static abstract T Select(T mask, T whereSet, T elsewhere);
    static abstract bool Any(T mask);

    // These take the comparison's operands, not its mask: only then does the JIT emit one masked add on AVX-512.
    static abstract T AddWhereAbove(T a, T b, T sum, T term);
    static abstract T AddWhereSame(T a, T b, T sum, T term);

    /// <summary>The value where the two are equal, and 0 elsewhere.</summary>
    static abstract T KeepWhereSame(T a, T b, T value);

    /// <summary>Treats the lanes as 32-bit integers and adds one where the mask is set.</summary>
    static abstract T CountWhere(T mask, T counts);

    /// <inheritdoc cref="CountWhere"/>
    static abstract T CountWhereAbove(T a, T b, T counts);

    static abstract T CountsAsNumbers(T counts);

    /// <summary>Moves each lane's lowest bits into its exponent.</summary>
    static abstract T LowBitsToExponent(T a);
}
