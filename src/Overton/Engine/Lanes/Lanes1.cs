using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>
/// One lane, so that a lone run's whole state fits the first-level cache. Masks stay in vector registers.
/// </summary>
internal readonly unsafe struct Lanes1(float value) : ILanes<Lanes1>
{
    private readonly float _v = value;

    private Vector128<float> V
    {
        [MethodImpl(AggressiveInlining)]
        get => Vector128.CreateScalarUnsafe(_v);
    }

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator -(Lanes1 a, Lanes1 b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator /(Lanes1 a, Lanes1 b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator &(Lanes1 a, Lanes1 b) => new((a.V & b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator |(Lanes1 a, Lanes1 b) => new((a.V | b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator >(Lanes1 a, Lanes1 b) => new(Vector128.GreaterThan(a.V, b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator <(Lanes1 a, Lanes1 b) => new(Vector128.LessThan(a.V, b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 All(float value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Same(Lanes1 a, Lanes1 b) => new(Vector128.Equals(a.V, b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Distance(Lanes1 a, Lanes1 b) => new(MathF.Abs(a._v - b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Min(Lanes1 a, Lanes1 b) => new(Vector128.MinNative(a.V, b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Max(Lanes1 a, Lanes1 b) => new(Vector128.MaxNative(a.V, b.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Sqrt(Lanes1 a) => new(MathF.Sqrt(a._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Select(Lanes1 mask, Lanes1 whereSet, Lanes1 elsewhere) =>
        new(Vector128.ConditionalSelect(mask.V, whereSet.V, elsewhere.V).ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 AddWhereAbove(Lanes1 a, Lanes1 b, Lanes1 sum, Lanes1 term) => sum + ((a > b) & term);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 KeepWhereSame(Lanes1 a, Lanes1 b, Lanes1 value) => Same(a, b) & value;

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 AddWhereSame(Lanes1 a, Lanes1 b, Lanes1 sum, Lanes1 term) => sum + (Same(a, b) & term);

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes1 mask) => BitConverter.SingleToInt32Bits(mask._v) != 0;

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 CountWhere(Lanes1 mask, Lanes1 counts) =>
        new((counts.V.AsInt32() - mask.V.AsInt32()).AsSingle().ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 CountWhereAbove(Lanes1 a, Lanes1 b, Lanes1 counts) => CountWhere(a > b, counts);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 CountsAsNumbers(Lanes1 counts) => new(BitConverter.SingleToInt32Bits(counts._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 LowBitsToExponent(Lanes1 a) => new((a.V.AsInt32() << 23).AsSingle().ToScalar());

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Repeat<TPart>(TPart* part)
        where TPart : unmanaged => *(Lanes1*)part;
}
