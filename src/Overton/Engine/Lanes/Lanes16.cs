using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>Sixteen lanes, for AVX-512.</summary>
internal readonly unsafe struct Lanes16(Vector512<float> value) : ILanes<Lanes16>
{
    private readonly Vector512<float> _v = value;

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator +(Lanes16 a, Lanes16 b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator -(Lanes16 a, Lanes16 b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator *(Lanes16 a, Lanes16 b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator /(Lanes16 a, Lanes16 b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator &(Lanes16 a, Lanes16 b) => new(a._v & b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator |(Lanes16 a, Lanes16 b) => new(a._v | b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator >(Lanes16 a, Lanes16 b) => new(Vector512.GreaterThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 operator <(Lanes16 a, Lanes16 b) => new(Vector512.LessThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 All(float value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Same(Lanes16 a, Lanes16 b) => new(Vector512.Equals(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Distance(Lanes16 a, Lanes16 b) => new(Vector512.Abs(a._v - b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Min(Lanes16 a, Lanes16 b) => new(Vector512.MinNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Max(Lanes16 a, Lanes16 b) => new(Vector512.MaxNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Sqrt(Lanes16 a) => new(Vector512.Sqrt(a._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Select(Lanes16 mask, Lanes16 whereSet, Lanes16 elsewhere) =>
        new(Vector512.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 AddWhereAbove(Lanes16 a, Lanes16 b, Lanes16 sum, Lanes16 term) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a._v, b._v), sum._v + term._v, sum._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 KeepWhereSame(Lanes16 a, Lanes16 b, Lanes16 value) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._v, b._v), value._v, Vector512<float>.Zero));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 AddWhereSame(Lanes16 a, Lanes16 b, Lanes16 sum, Lanes16 term) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._v, b._v), sum._v + term._v, sum._v));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes16 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 CountWhere(Lanes16 mask, Lanes16 counts) =>
        new((counts._v.AsInt32() - mask._v.AsInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 CountWhereAbove(Lanes16 a, Lanes16 b, Lanes16 counts) =>
        new(
            (
                Vector512.ConditionalSelect(
                    Vector512.GreaterThan(a._v, b._v).AsInt32(),
                    counts._v.AsInt32() + Vector512<int>.One,
                    counts._v.AsInt32()
                )
            ).AsSingle()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 CountsAsNumbers(Lanes16 counts) => new(Vector512.ConvertToSingle(counts._v.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 LowBitsToExponent(Lanes16 a) => new((a._v.AsInt32() << 23).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes16 Repeat<TPart>(TPart* part)
        where TPart : unmanaged
    {
        if (sizeof(TPart) == 16)
        {
            return new(Avx512F.BroadcastVector128ToVector512((float*)part));
        }

        return new(
            sizeof(TPart) == 32 ? Avx512DQ.BroadcastVector256ToVector512((float*)part) : Vector512.Load((float*)part)
        );
    }
}
