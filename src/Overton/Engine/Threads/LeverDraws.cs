using System.Runtime.CompilerServices;
using Overton.Primitives;

namespace Overton.Engine;

/// <summary>
/// The levers' uniform numbers, from 0 to below 1. They depend on the seed, the replicate and the post's number alone.
/// </summary>
internal sealed class LeverDraws(long seed, int replicate)
{
    private const int Bits = 24;

    private readonly RandomStream _removal = new(seed, replicate, Purpose.Removal);
    private readonly RandomStream _suspension = new(seed, replicate, Purpose.Suspension);
    private readonly RandomStream _hidingDistant = new(seed, replicate, Purpose.HidingDistant);
    private readonly RandomStream _hidingSimilar = new(seed, replicate, Purpose.HidingSimilar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(LeverChance chance, long post, long reply) =>
        chance switch
        {
            LeverChance.Removal => Removal(post),
            LeverChance.Suspension => Suspension(post),
            LeverChance.HidingDistant => HidingDistant(post, reply),
            _ => HidingSimilar(post, reply),
        };

    public float Removal(long post) => Draw(_removal.Skip(post));

    public float Suspension(long post) => Draw(_suspension.Skip(post));

    /// <summary>For the post's first, second … replier, counted from 0.</summary>
    public float HidingDistant(long post, long reply) => Draw(_hidingDistant.Skip(post).Branch().Skip(reply));

    /// <inheritdoc cref="HidingDistant"/>
    public float HidingSimilar(long post, long reply) => Draw(_hidingSimilar.Skip(post).Branch().Skip(reply));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Draw(RandomStream stream) => (int)(stream.Next() >> (64 - Bits)) * (1f / (1 << Bits));
}
