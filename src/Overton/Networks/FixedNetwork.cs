using Overton.Primitives;

namespace Overton.Networks;

/// <summary>A network that is given, not generated.</summary>
internal abstract record FixedNetwork : Network
{
    public abstract FollowerGraph Graph { get; }

    internal override int? People => Graph.People;

    internal override FollowerGraph Build(int agents, RandomStream random) => Graph;
}
