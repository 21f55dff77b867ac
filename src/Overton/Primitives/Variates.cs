using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Overton.Primitives;

/// <summary>
/// Turns random words into uniform, logistic and normal numbers, a vector at a time. It uses only + − × ÷ √, because
/// Math.Log and Math.Sin differ between systems. Span lengths are multiples of <see cref="Granule"/>. Several
/// streams, whose number must divide that, give their numbers in turn.
/// </summary>
internal static class Variates
{
    public const int Granule = 64;

    private const int MantissaBits = 23;
    private const float LnOf2 = 0.693147181f;

    public static float[] Normals(RandomStream stream, int count)
    {
        var normals = new float[(count + Granule - 1) / Granule * Granule];
        FillNormals([stream], normals);
        return normals;
    }

    /// <summary>Box–Muller, with one word for each number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillNormals(ReadOnlySpan<RandomStream> streams, Span<float> normals)
    {
        Span<int> high = stackalloc int[Granule],
            low = stackalloc int[Granule];
        Span<ulong> states = stackalloc ulong[Granule];
        var step = Interleave(streams, states);
        for (var start = 0; start < normals.Length; start += Granule)
        {
            DrawHalves(states, step, high, low);
            for (var i = 0; i < Granule; i += Vector<float>.Count)
            {
                // All 31 bits, so that the tail reaches past six standard deviations.
                var fine =
                    (Vector.ConvertToSingle(new Vector<int>(high[i..]) >>> 1) + new Vector<float>(0.5f))
                    * (1f / (1L << 31));
                var angle = (Uniform(new Vector<int>(low[i..])) - new Vector<float>(0.5f)) * MathF.PI;
                (Vector.SquareRoot(Log(fine) * -2f) * Sin(angle)).CopyTo(normals[(start + i)..]);
            }
        }
    }

    /// <summary>Two independent uniforms from each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillUniforms(ReadOnlySpan<RandomStream> streams, Span<float> first, Span<float> second)
    {
        Span<int> high = stackalloc int[Granule],
            low = stackalloc int[Granule];
        Span<ulong> states = stackalloc ulong[Granule];
        var step = Interleave(streams, states);
        for (var start = 0; start < first.Length; start += Granule)
        {
            DrawHalves(states, step, high, low);
            for (var i = 0; i < Granule; i += Vector<float>.Count)
            {
                Uniform(new Vector<int>(high[i..])).CopyTo(first[(start + i)..]);
                Uniform(new Vector<int>(low[i..])).CopyTo(second[(start + i)..]);
            }
        }
    }

    /// <summary>u &lt; σ(x) is logit(u) &lt; x, so one logarithm serves every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillLogits(ReadOnlySpan<float> uniforms, Span<float> logits)
    {
        for (var i = 0; i < uniforms.Length; i += Vector<float>.Count)
        {
            var u = new Vector<float>(uniforms[i..]);
            Log(u / (Vector<float>.One - u)).CopyTo(logits[i..]);
        }
    }

    /// <summary>Sets the state of each word of the first granule, and gives the step to the next granule's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Interleave(ReadOnlySpan<RandomStream> streams, Span<ulong> states)
    {
        for (var i = 0; i < streams.Length; i++)
        {
            states[i] = streams[i].State + RandomStream.Gamma;
        }

        for (var i = streams.Length; i < Granule; i++)
        {
            states[i] = states[i - streams.Length] + RandomStream.Gamma;
        }

        return (ulong)(Granule / streams.Length) * RandomStream.Gamma;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawHalves(Span<ulong> states, ulong step, Span<int> high, Span<int> low)
    {
        var vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(states);
        var highs = MemoryMarshal.Cast<int, Vector<uint>>(high);
        var lows = MemoryMarshal.Cast<int, Vector<uint>>(low);
        for (var i = 0; i < highs.Length; i++)
        {
            var first = RandomStream.Mix(vectors[2 * i]);
            var second = RandomStream.Mix(vectors[(2 * i) + 1]);
            vectors[2 * i] += new Vector<ulong>(step);
            vectors[(2 * i) + 1] += new Vector<ulong>(step);
            highs[i] = Vector.Narrow(first >>> 32, second >>> 32);
            lows[i] = Vector.Narrow(first, second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Uniform(Vector<int> bits) =>
        (Vector.ConvertToSingle(bits >>> (32 - MantissaBits)) + new Vector<float>(0.5f)) * (1f / (1 << MantissaBits));

    /// <summary>Splits off a power of two, leaving m near 1, and sums ln m = 2 artanh((m − 1) / (m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Log(Vector<float> x)
    {
        const int BitsOfRootHalf = 0x3f3504f3;
        var exponent = (Vector.AsVectorInt32(x) - new Vector<int>(BitsOfRootHalf)) >> MantissaBits;
        var m = Vector.AsVectorSingle(Vector.AsVectorInt32(x) - (exponent << MantissaBits));
        var s = (m - Vector<float>.One) / (m + Vector<float>.One);
        var q = s * s;
        var series = Term(2, q, Term(2f / 3, q, Term(2f / 5, q, Term(2f / 7, q, new Vector<float>(2f / 9)))));
        return (s * series) + (Vector.ConvertToSingle(exponent) * LnOf2);
    }

    /// <summary>Taylor's series, good to 1e-7 within ±π/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Sin(Vector<float> x)
    {
        var q = x * x;
        var tail = Term(-1f / 5040, q, Term(1f / 362880, q, new Vector<float>(-1f / 39916800)));
        return x * Term(1, q, Term(-1f / 6, q, Term(1f / 120, q, tail)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Term(float coefficient, Vector<float> q, Vector<float> rest) =>
        new Vector<float>(coefficient) + (q * rest);
}
