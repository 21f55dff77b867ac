using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Scenarios;

namespace Overton.Reports.Charts;

/// <summary>Makes the scale of a figure from an axis of a sweep.</summary>
internal static class SweepScale
{
    /// <summary>For one arm's panel, the keys that belong to other arms are left out.</summary>
    public static Scale Of(Grid grid, int axis, int? arm = null)
    {
        var whole = grid.Scenario.Axes[axis];
        var columns = whole.Keys.Index().Where(key => arm is { } own && key.Item.Affects(own)).ToList() is [_, ..] some
            ? some
            : [.. whole.Keys.Index()];
        var (keys, rows) = (
            columns.ConvertAll(column => column.Item),
            whole.Rows.Select(row => columns.ConvertAll(column => row[column.Index])).ToList()
        );
        var agents = grid.Scenario.Model.Agents;
        object Plain(object value) =>
            value switch
            {
                ModelTime { Unit: TimeUnit.Post } time => Say.InYears(time.ToPosts(agents), agents),
                ModelTime time => (double)time.InYears,
                double => value,
                _ => Domain.Format(value),
            };

        // Keys that move together make one scale if they have the same values, and otherwise named cases.
        if (rows.All(row => row.All(row[0].Equals)))
        {
            var label =
                keys.Count == 1
                    ? keys[0].Label
                    : string.Join(" and ", keys.Select(key => key.Label.Split(" (")[0]).Distinct());
            var order = rows[0][0] is double or ModelTime
                ? Enumerable.Range(0, rows.Count).OrderBy(row => Plain(rows[row][0])).ToList()
                : [.. Enumerable.Range(0, rows.Count)];
            return new Scale(
                keys[0].Domain is TimeDomain ? $"{label}, years" : label,
                order,
                [.. order.Select(row => Plain(rows[row][0]))]
            );
        }

        return new Scale(
            string.Join(", ", keys.Select(key => key.Name)),
            [.. Enumerable.Range(0, rows.Count)],
            [
                .. rows.Select(row =>
                    string.Join(
                        ", ",
                        row.Select(value => Plain(value) is double number ? Say.Number(number) : Plain(value))
                    )
                ),
            ]
        );
    }
}
