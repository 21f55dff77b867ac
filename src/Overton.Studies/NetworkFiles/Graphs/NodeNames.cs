using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Gives people the names of their nodes, and keeps namesakes apart.</summary>
internal static class NodeNames
{
    public static void Give(IReadOnlyCollection<DeclaredNode> people, EdgeCollector edges)
    {
        var renamed = people.Where(node => node.Name is not null && node.Name != node.Id).ToList();
        if (renamed.Count == 0)
        {
            return;
        }

        var attributes = renamed.Select(node => node.NameAttribute!.ToLowerInvariant()).Distinct();
        edges.Note($"names from the nodes' {string.Join(" or ", attributes)}");

        var uses = people.CountBy(node => node.Name ?? node.Id!).ToDictionary();
        var taken = uses.Keys.ToHashSet();
        foreach (var node in renamed)
        {
            var name = node.Name!;
            if (uses[name] > 1)
            {
                do
                {
                    name = $"{name} ({node.Id})";
                } while (!taken.Add(name));
            }

            node.ShownAs = name;
            edges.Name(node.Id!, name, node.Line);
        }

        if (renamed.Find(node => uses[node.Name!] > 1) is { } namesake)
        {
            edges.Note($"people who share a name, such as {Problems.Show(namesake.Name!)}, have their id after it");
        }
    }
}
