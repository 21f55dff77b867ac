using System.Numerics;
using System.Runtime.CompilerServices;

namespace Overton.Primitives;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Its n-th word needs no earlier one, so any part can be drawn on demand.
/// </summary>
internal struct RandomStream
{
    public const ulong Gamma = 0x9e3779b97f4a7c15;

    private const ulong FirstMultiplier = 0xbf58476d1ce4e5b9;
    private const ulong SecondMultiplier = 0x94d049bb133111eb;

    private ulong _state;

    public RandomStream(long seed, int replicate, Purpose purpose)
    {
        var ofSeed = Mix((ulong)seed + Gamma);
        var ofReplicate = Mix(ofSeed + ((ulong)replicate * Gamma));
        _state = Mix(ofReplicate + ((ulong)purpose * Gamma));
    }

    /// <summary>Mixed, this is the word that was given last.</summary>
    public readonly ulong State => _state;

    /// <summary>The words of several states at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Mix(Vector<ulong> z)
    {
        z = (z ^ (z >>> 30)) * FirstMultiplier;
        z = (z ^ (z >>> 27)) * SecondMultiplier;
        return z ^ (z >>> 31);
    }

    public readonly RandomStream Skip(long words) => this with { _state = _state + ((ulong)words * Gamma) };

    /// <summary>A stream of its own, for work that takes an unknown number of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream Branch() => this with { _state = Next() };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        _state += Gamma;
        return Mix(_state);
    }

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>The numbers below the count, in random order.</summary>
    public int[] Permutation(int count)
    {
        var order = new int[count];
        for (var i = 0; i < count; i++)
        {
            var place = Below(i + 1);
            order[i] = order[place];
            order[place] = i;
        }

        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMultiplier;
        z = (z ^ (z >> 27)) * SecondMultiplier;
        return z ^ (z >> 31);
    }
}
