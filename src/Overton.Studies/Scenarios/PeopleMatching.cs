using Overton.Studies.NetworkFiles;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Decides whether the ids in a file of people are those of a graph's nodes, or their labels.</summary>
internal sealed class PeopleMatching
{
    /// <param name="network">As its file gave it.</param>
    /// <param name="nodes">Empty for a format without nodes.</param>
    public PeopleMatching(NetworkContents network, IReadOnlyList<DeclaredNode> nodes)
    {
        var nodeOfName = nodes.ToLookup(node => node.ShownAs);
        var ids = network
            .Ids.Select(name => nodeOfName[name].FirstOrDefault() is { } node ? node.OwnId ?? node.Id! : name)
            .ToList();
        Labels = new PeopleNames(PeopleMatch.Label, network.Ids);
        Ids = ids.SequenceEqual(network.Ids) ? null : new PeopleNames(PeopleMatch.Id, ids);
        SharedLabels = nodes
            .Where(node => node.Name is not null && node.Name != node.ShownAs)
            .ToLookup(node => node.Name!, node => node.ShownAs);
    }

    /// <summary>A person without a label has their id here.</summary>
    public PeopleNames Labels { get; }

    /// <summary>Null if they are the same as the labels.</summary>
    public PeopleNames? Ids { get; }

    /// <summary>The names that tell namesakes apart, by the label that they share.</summary>
    public ILookup<string, string> SharedLabels { get; }

    public PeopleNames Choose(List<PersonRow> rows, PeopleMatch? asked, string file)
    {
        if (Ids is null || asked is not null)
        {
            return asked == PeopleMatch.Id ? Ids ?? Labels : Labels;
        }

        var byId = Ids.CountFound(rows);
        var byLabel = Labels.CountFound(rows);

        // Where neither fits every row, a few more matches are no evidence: the rest may just have no edges.
        var enough = Math.Max(byId, byLabel) == rows.Count ? rows.Count : (rows.Count + 1) / 2;
        if (byId >= enough && byLabel >= enough && rows.Find(row => !Agree(Ids, Labels, row)) is { } doubtful)
        {
            throw InputException.At(
                file,
                doubtful.Row.Line,
                $"id: {Problems.Show(doubtful.Id.Text)}: the ids fit both the ids and the labels of the network's "
                    + "nodes, which give different people; say which with match = \"id\" or match = \"label\""
            );
        }

        return byId > byLabel ? Ids : Labels;
    }

    /// <summary>Whether every row has a label, and so means what it would if nodes had no ids.</summary>
    public bool IsAsByLabels(List<PersonRow> rows, PeopleNames used) =>
        Labels.CountFound(rows) == rows.Count && rows.TrueForAll(row => Agree(used, Labels, row));

    private static bool Agree(PeopleNames one, PeopleNames other, PersonRow row) =>
        one.Find(row.Id.Text).SequenceEqual(other.Find(row.Id.Text));
}
