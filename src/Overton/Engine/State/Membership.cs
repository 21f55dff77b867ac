using Overton.Primitives;

namespace Overton.Engine;

/// <summary>Decides who is in which group.</summary>
internal static class Membership
{
    /// <summary>Each person's index into <see cref="ModelSettings.GroupNames"/>; empty without groups.</summary>
    public static int[] Of(ModelSettings model, long seed, int replicate)
    {
        var names = model.GroupNames.ToList();
        if (names.Count == 0)
        {
            return [];
        }

        var rest = names.Count - 1;
        var listed = model.Roster?.PeopleIn(seed, replicate);
        var groups = Enumerable.Range(0, model.Agents).Select(person => listed?[person].Group ?? rest).ToArray();
        var random = new RandomStream(seed, replicate, Purpose.Groups);
        foreach (var group in model.Groups)
        {
            var index = names.FindIndex(name => Subgroup.SameName.Equals(name, group.Name));

            // Each group has an order of its own, so a larger share only adds people, and takes few from later groups.
            var free = random.Permutation(model.Agents).Where(person => groups[person] == rest).ToList();
            foreach (var person in free.Take(group.SizeAmong(model.Agents)))
            {
                groups[person] = index;
            }
        }

        return groups;
    }
}
