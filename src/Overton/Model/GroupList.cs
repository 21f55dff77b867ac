using System.Collections.ObjectModel;

namespace Overton.Model;

/// <summary>A copy of some groups that compares by its contents, as the rest of a model's settings do.</summary>
internal sealed class GroupList(IEnumerable<Subgroup> groups) : ReadOnlyCollection<Subgroup>([.. groups])
{
    public static GroupList None { get; } = new([]);

    public override bool Equals(object? obj) => obj is GroupList other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;

    public override string ToString() => $"[{string.Join(", ", this)}]";
}
