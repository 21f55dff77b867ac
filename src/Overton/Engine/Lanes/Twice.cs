using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Overton.Engine;

/// <summary>
/// Two registers as one: holds a pair of identities when the conditions already fill the widest register.
/// </summary>
internal readonly unsafe struct Twice<T>(T first, T second) : ILanes<Twice<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T _a = first;
    private readonly T _b = second;

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator +(Twice<T> a, Twice<T> b) => new(a._a + b._a, a._b + b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator -(Twice<T> a, Twice<T> b) => new(a._a - b._a, a._b - b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator *(Twice<T> a, Twice<T> b) => new(a._a * b._a, a._b * b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator /(Twice<T> a, Twice<T> b) => new(a._a / b._a, a._b / b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator &(Twice<T> a, Twice<T> b) => new(a._a & b._a, a._b & b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator |(Twice<T> a, Twice<T> b) => new(a._a | b._a, a._b | b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator >(Twice<T> a, Twice<T> b) => new(a._a > b._a, a._b > b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator <(Twice<T> a, Twice<T> b) => new(a._a < b._a, a._b < b._b);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Same(Twice<T> a, Twice<T> b) => new(T.Same(a._a, b._a), T.Same(a._b, b._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Distance(Twice<T> a, Twice<T> b) => new(T.Distance(a._a, b._a), T.Distance(a._b, b._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Min(Twice<T> a, Twice<T> b) => new(T.Min(a._a, b._a), T.Min(a._b, b._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Max(Twice<T> a, Twice<T> b) => new(T.Max(a._a, b._a), T.Max(a._b, b._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Sqrt(Twice<T> a) => new(T.Sqrt(a._a), T.Sqrt(a._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> LowBitsToExponent(Twice<T> a) => new(T.LowBitsToExponent(a._a), T.LowBitsToExponent(a._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> All(float value) => Both(T.All(value));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Repeat<TPart>(TPart* part)
        where TPart : unmanaged => sizeof(TPart) == sizeof(T) ? Both(*(T*)part) : new(((T*)part)[0], ((T*)part)[1]);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Select(Twice<T> mask, Twice<T> whereSet, Twice<T> elsewhere) =>
        new(T.Select(mask._a, whereSet._a, elsewhere._a), T.Select(mask._b, whereSet._b, elsewhere._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> AddWhereAbove(Twice<T> a, Twice<T> b, Twice<T> sum, Twice<T> term) =>
        new(T.AddWhereAbove(a._a, b._a, sum._a, term._a), T.AddWhereAbove(a._b, b._b, sum._b, term._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> KeepWhereSame(Twice<T> a, Twice<T> b, Twice<T> value) =>
        new(T.KeepWhereSame(a._a, b._a, value._a), T.KeepWhereSame(a._b, b._b, value._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> AddWhereSame(Twice<T> a, Twice<T> b, Twice<T> sum, Twice<T> term) =>
        new(T.AddWhereSame(a._a, b._a, sum._a, term._a), T.AddWhereSame(a._b, b._b, sum._b, term._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> CountWhere(Twice<T> mask, Twice<T> counts) =>
        new(T.CountWhere(mask._a, counts._a), T.CountWhere(mask._b, counts._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> CountWhereAbove(Twice<T> a, Twice<T> b, Twice<T> counts) =>
        new(T.CountWhereAbove(a._a, b._a, counts._a), T.CountWhereAbove(a._b, b._b, counts._b));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> CountsAsNumbers(Twice<T> counts) =>
        new(T.CountsAsNumbers(counts._a), T.CountsAsNumbers(counts._b));

    [MethodImpl(AggressiveInlining)]
    public static bool Any(Twice<T> mask) => T.Any(mask._a | mask._b);

    [MethodImpl(AggressiveInlining)]
    private static Twice<T> Both(T value) => new(value, value);
}
