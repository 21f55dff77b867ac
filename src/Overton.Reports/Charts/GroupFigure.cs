using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies.Storage;

namespace Overton.Reports.Charts;

/// <summary>What a study is judged by, over time, with a panel for each group.</summary>
internal static class GroupFigure
{
    private const int MostGroups = 6;
    private const int MostArms = 12;

    /// <summary>Nothing without both groups and a series.</summary>
    public static IEnumerable<Figure> Of(RunStore store, CancellationToken cancellation)
    {
        var grid = store.Grid;
        var groups = store.Scenario.Model.GroupNames;
        if (store.Scenario.Series is null || groups.Count == 0)
        {
            return [];
        }

        var first = store.SeriesSamplingOf(cell: 0).Shape;
        var cells = grid.AllCells.Where(cell => store.SeriesSamplingOf(cell).Shape == first).ToList();
        var arms = Enumerable.Range(0, Math.Min(grid.Arms, MostArms + 1)).ToList();
        var courses = new Courses(store, cells, arms, cancellation);
        var judged = Gauge.Of(store);
        var panels = groups
            .Take(MostGroups)
            .Select((name, group) => courses.PanelOf(name, judged, group))
            .OfType<CourseRowsPanel>()
            .ToList();
        if (panels.Count == 0)
        {
            return [];
        }

        var caption = Say.Sentences(
            courses.Caption,
            judged.InBrief,
            grid.Cells > 1
                ? $"It pools {Say.OutOf(cells.Count, grid.Cells)} cells, where the group has members."
                : null,
            groups.Count > MostGroups ? $"Only the first {MostGroups} groups are shown." : null,
            arms.Count < grid.Arms ? $"Only the first {MostArms} interventions are shown." : null
        );
        var title = $"{judged.Title} over time, by group";
        return
        [
            new Figure("groups-over-time", title, caption, CourseRowsPanel.Aligned(panels), courses.Legend)
            {
                Columns = Math.Min(2, panels.Count),
            },
        ];
    }
}
