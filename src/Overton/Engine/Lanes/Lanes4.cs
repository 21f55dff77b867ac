using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>Four lanes, for any processor.</summary>
internal readonly unsafe struct Lanes4(Vector128<float> value) : ILanes<Lanes4>
{
    private readonly Vector128<float> _v = value;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a._v + b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a._v - b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a._v * b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a._v / b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator &(Lanes4 a, Lanes4 b) => new(a._v & b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator |(Lanes4 a, Lanes4 b) => new(a._v | b._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator >(Lanes4 a, Lanes4 b) => new(Vector128.GreaterThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator <(Lanes4 a, Lanes4 b) => new(Vector128.LessThan(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 All(float value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Same(Lanes4 a, Lanes4 b) => new(Vector128.Equals(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Distance(Lanes4 a, Lanes4 b) => new(Vector128.Abs(a._v - b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Min(Lanes4 a, Lanes4 b) => new(Vector128.MinNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Max(Lanes4 a, Lanes4 b) => new(Vector128.MaxNative(a._v, b._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Sqrt(Lanes4 a) => new(Vector128.Sqrt(a._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Select(Lanes4 mask, Lanes4 whereSet, Lanes4 elsewhere) =>
        new(Vector128.ConditionalSelect(mask._v, whereSet._v, elsewhere._v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 AddWhereAbove(Lanes4 a, Lanes4 b, Lanes4 sum, Lanes4 term) =>
        new(
            Avx512F.VL.IsSupported
                ? Vector128.ConditionalSelect(Vector128.GreaterThan(a._v, b._v), sum._v + term._v, sum._v)
                : sum._v + (Vector128.GreaterThan(a._v, b._v) & term._v)
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 KeepWhereSame(Lanes4 a, Lanes4 b, Lanes4 value) =>
        new(Vector128.Equals(a._v, b._v) & value._v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 AddWhereSame(Lanes4 a, Lanes4 b, Lanes4 sum, Lanes4 term) =>
        new(sum._v + (Vector128.Equals(a._v, b._v) & term._v));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Lanes4 mask) => mask._v.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 CountWhere(Lanes4 mask, Lanes4 counts) =>
        new((counts._v.AsInt32() - mask._v.AsInt32()).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 CountWhereAbove(Lanes4 a, Lanes4 b, Lanes4 counts) =>
        new(
            (
                Avx512F.VL.IsSupported
                    ? Vector128.ConditionalSelect(
                        Vector128.GreaterThan(a._v, b._v).AsInt32(),
                        counts._v.AsInt32() + Vector128<int>.One,
                        counts._v.AsInt32()
                    )
                    : counts._v.AsInt32() - Vector128.GreaterThan(a._v, b._v).AsInt32()
            ).AsSingle()
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 CountsAsNumbers(Lanes4 counts) => new(Vector128.ConvertToSingle(counts._v.AsInt32()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 LowBitsToExponent(Lanes4 a) => new((a._v.AsInt32() << 23).AsSingle());

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Repeat<TPart>(TPart* part)
        where TPart : unmanaged
    {
        if (sizeof(TPart) == 4)
        {
            return new(Vector128.Create(*(float*)part));
        }

        return new(sizeof(TPart) == 8 ? Vector128.Create(*(double*)part).AsSingle() : Vector128.Load((float*)part));
    }
}
