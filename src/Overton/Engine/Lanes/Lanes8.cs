using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>Eight lanes, for AVX2.</summary>
internal readonly unsafe struct Lanes8(Vector256<float> value) : ILanes<Lanes8>
{
    private readonly Vector256<float> _v = value;

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator /(Lanes8 a, Lanes8 b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator &(Lanes8 a, Lanes8 b) => new(a._v & b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator |(Lanes8 a, Lanes8 b) => new(a._v | b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator >(Lanes8 a, Lanes8 b) => new(Vector256.GreaterThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator <(Lanes8 a, Lanes8 b) => new(Vector256.LessThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 All(float value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Same(Lanes8 a, Lanes8 b) => new(Vector256.Equals(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Distance(Lanes8 a, Lanes8 b) => new(Vector256.Abs(a._v - b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Min(Lanes8 a, Lanes8 b) => new(Vector256.MinNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Max(Lanes8 a, Lanes8 b) => new(Vector256.MaxNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Sqrt(Lanes8 a) => new(Vector256.Sqrt(a._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Select(Lanes8 mask, Lanes8 whereSet, Lanes8 elsewhere) =>
        new(
            Avx512F.VL.IsSupported
                ? Vector256.ConditionalSelect(mask._v, whereSet._v, elsewhere._v)
                : Avx.BlendVariable(elsewhere._v, whereSet._v, mask._v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 AddWhereAbove(Lanes8 a, Lanes8 b, Lanes8 sum, Lanes8 term) =>
        new(
            Avx512F.VL.IsSupported
                ? Vector256.ConditionalSelect(Vector256.GreaterThan(a._v, b._v), sum._v + term._v, sum._v)
                : sum._v + (Vector256.GreaterThan(a._v, b._v) & term._v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 KeepWhereSame(Lanes8 a, Lanes8 b, Lanes8 value) =>
        new(Vector256.Equals(a._v, b._v) & value._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 AddWhereSame(Lanes8 a, Lanes8 b, Lanes8 sum, Lanes8 term) =>
        new(sum._v + (Vector256.Equals(a._v, b._v) & term._v));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes8 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 CountWhere(Lanes8 mask, Lanes8 counts) =>
        new((counts._v.AsInt32() - mask._v.AsInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 CountWhereAbove(Lanes8 a, Lanes8 b, Lanes8 counts) =>
        new(
            (
                Avx512F.VL.IsSupported
                    ? Vector256.ConditionalSelect(
                        Vector256.GreaterThan(a._v, b._v).AsInt32(),
                        counts._v.AsInt32() + Vector256<int>.One,
                        counts._v.AsInt32()
                    )
                    : counts._v.AsInt32() - Vector256.GreaterThan(a._v, b._v).AsInt32()
            ).AsSingle()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 CountsAsNumbers(Lanes8 counts) => new(Vector256.ConvertToSingle(counts._v.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 LowBitsToExponent(Lanes8 a) => new((a._v.AsInt32() << 23).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Repeat<TPart>(TPart* part)
        where TPart : unmanaged =>
        new(sizeof(TPart) == 16 ? Avx.BroadcastVector128ToVector256((float*)part) : Vector256.Load((float*)part));
}
