using Overton.Networks;
using Overton.Primitives;

namespace Overton;

/// <summary>Who sees whose posts. Generated networks are undirected, and are drawn afresh for each replicate.</summary>
public abstract record Network
{
    private protected Network() { }

    /// <summary>Everyone sees every post, as in the paper.</summary>
    public static Network None { get; } = new NoNetwork();

    /// <summary>The number of people, if the network fixes it.</summary>
    internal virtual int? People => null;

    /// <summary>
    /// A Watts–Strogatz ring in which each tie is moved to a random person with this probability. The degree is even.
    /// </summary>
    public static Network SmallWorld(int degree, double rewiring) =>
        new GeneratedNetwork(Generator.SmallWorld) { Degree = degree, Rewiring = rewiring };

    /// <summary>A Barabási–Albert network of about this mean degree, which is even.</summary>
    public static Network PreferentialAttachment(int degree) =>
        new GeneratedNetwork(Generator.PreferentialAttachment) { Degree = degree };

    /// <summary>
    /// Equal communities with this mean degree, in which about the share <paramref name="mixing"/> of ties lead
    /// outside.
    /// </summary>
    public static Network Communities(int count, int degree, double mixing) =>
        new GeneratedNetwork(Generator.Communities)
        {
            CommunityCount = count,
            Degree = degree,
            Mixing = mixing,
        };

    /// <summary>The network's name in tables.</summary>
    public sealed override string ToString() => Describe();

    /// <summary>Null for <see cref="None"/>.</summary>
    internal abstract FollowerGraph? Build(int agents, RandomStream random);

    internal virtual IEnumerable<string> Problems(int agents) => [];

    private protected abstract string Describe();

    private sealed record NoNetwork : Network
    {
        internal override FollowerGraph? Build(int agents, RandomStream random) => null;

        private protected override string Describe() => "none";
    }
}
