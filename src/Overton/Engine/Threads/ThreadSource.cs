namespace Overton.Engine;

/// <summary>
/// What fixes a run's network, who posts and replies, the topic draws, and the authors and topics of first memories.
/// </summary>
/// <param name="Seed">The study's.</param>
/// <param name="Replicate">The first of the run's block.</param>
internal readonly record struct ThreadSource(long Seed, int Replicate)
{
    public static ThreadSource Of(long seed, int replicate, int sharedThreads) =>
        new(seed, replicate - ((replicate - 1) % sharedThreads));
}
