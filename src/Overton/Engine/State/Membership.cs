using Overton.Primitives;

namespace Overton.Engine;

/// <summary>Decides who is in which group.</summary>
internal static class Membership
{
    /// <summary>Each person's index into <see cref="ModelSettings.GroupNames"/>; empty without groups.</summary>
    public static int[] Of(ModelSettings model, long seed, int replicate)
    {
        if (model.GroupNames.Count == 0)
        {
            return [];
        }

        var rest = model.GroupNames.Count - 1;
        if (model.Roster is { } roster)
        {
            return [.. roster.People.Select(person => person.Group ?? rest)];
        }

        var groups = new int[model.Agents];
        Array.Fill(groups, rest);
        var random = new RandomStream(seed, replicate, Purpose.Groups);
        foreach (var (index, group) in model.Groups.Index())
        {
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
