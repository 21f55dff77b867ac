using System.Numerics;
using Overton.Networks;
using Overton.Primitives;
using Overton.Reports.Drawing;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Charts;

/// <summary>
/// The degree distribution of each network of a study, in bins that double, since real ones have long tails.
/// </summary>
internal static class DegreeFigure
{
    private const int MostPanels = 6;

    private static readonly LegendEntry Followers = new("followers: people whom one's posts reach", Look.Blue);
    private static readonly LegendEntry Followed = new("followed: people whose posts reach one", Look.Yellow);

    /// <summary>Nothing if the study has no network.</summary>
    public static IEnumerable<Figure> Of(Grid grid)
    {
        var models = grid.CellsVarying(key => key.Name is "network" or "agents" || key is NetworkKey)
            .Select(cell => grid.ConditionOf(cell, 0).Model)
            .Where(model => model.Network != Network.None)
            .DistinctBy(model => TitleOf(model))
            .Take(MostPanels + 1)
            .ToList();
        if (models.Count == 0)
        {
            yield break;
        }

        var caption = "How many people have how many ties. Each bin after 1 is twice as wide as the one before.";
        caption += models.Exists(model => model.Network is GeneratedNetwork)
            ? " A generated network is shown as drawn for replicate 1."
            : "";
        caption += models.Count > MostPanels ? $" Only the first {MostPanels} networks are shown." : "";
        var panels = models.Take(MostPanels).Select(model => PanelOf(model, grid.Scenario.Seed)).ToList();
        yield return new Figure("degrees", "Degree distribution", caption, panels, [Followers, Followed])
        {
            Columns = panels.Count > 2 ? 2 : 1,
        };
    }

    private static string TitleOf(ModelSettings model) => $"{model.Network}, {model.Agents:N0} people";

    private static BarPanel PanelOf(ModelSettings model, long seed)
    {
        var graph = model.Network.Build(model.Agents, new RandomStream(seed, 1, Purpose.Network))!;
        var people = Enumerable.Range(0, graph.People);
        var followers = people.Select(person => BinOf(graph.FollowersOf(person).Length)).ToList();
        var followed = people.Select(person => BinOf(graph.FollowedBy(person).Length)).ToList();
        var bins = Enumerable.Range(0, Math.Max(followers.Max(), followed.Max()) + 1).ToList();

        List<double> Percents(List<int> binOfPerson) =>
            bins.ConvertAll(bin => 100.0 * binOfPerson.Count(each => each == bin) / graph.People);

        var scale = new Scale("Ties", bins, bins.ConvertAll<object>(NameOf));
        return new BarPanel(
            TitleOf(model),
            scale,
            "People, %",
            [new(Followers, Percents(followers)), new(Followed, Percents(followed))]
        );
    }

    private static int BinOf(int degree) => degree == 0 ? 0 : BitOperations.Log2((uint)degree) + 1;

    private static string NameOf(int bin) => bin < 2 ? $"{bin}" : $"{1 << (bin - 1)}–{(1 << bin) - 1}";
}
