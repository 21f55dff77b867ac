using System.Numerics;
using System.Runtime.CompilerServices;

namespace Overton.Primitives;

/// <summary>
/// Turns random words into uniform, logistic and normal numbers, a vector at a time. It uses only + − × ÷ √, because
/// Math.Log and Math.Sin differ between systems. Span lengths are multiples of <see cref="Granule"/>.
/// </summary>
internal static class Variates
{
    public const int Granule = 64;

    private const int MantissaBits = 23;
    private const float LnOf2 = 0.693147181f;

    public static float[] Normals(RandomStream stream, int count)
    {
        var normals = new float[(count + Granule - 1) / Granule * Granule];
        FillNormals(stream, normals);
        return normals;
    }

    /// <summary>Box–Muller, with one word for each number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillNormals(RandomStream stream, Span<float> normals)
    {
        Span<int> high = stackalloc int[Granule],
            low = stackalloc int[Granule];
        for (var start = 0; start < normals.Length; start += Granule)
        {
            DrawHalves(ref stream, high, low);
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
    public static void FillUniforms(RandomStream stream, Span<float> first, Span<float> second)
    {
        Span<int> high = stackalloc int[Granule],
            low = stackalloc int[Granule];
        for (var start = 0; start < first.Length; start += Granule)
        {
            DrawHalves(ref stream, high, low);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DrawHalves(ref RandomStream stream, Span<int> high, Span<int> low)
    {
        for (var i = 0; i < Granule; i++)
        {
            var word = stream.Next();
            high[i] = (int)(word >> 32);
            low[i] = (int)word;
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
