using Overton.Studies;

namespace Overton.Reports;

/// <summary>How the values of a swept key are ordered, placed and named in a figure.</summary>
/// <param name="Label">For the axis.</param>
/// <param name="Rows">The rows of the sweep's axis, in drawing order. The other lists follow this order.</param>
/// <param name="Values">Numbers, with times in years; or else texts.</param>
internal sealed record Scale(string Label, IReadOnlyList<int> Rows, IReadOnlyList<object> Values)
{
    public bool IsOrdered => Values[0] is double;

    /// <summary>Log and categorical scales, and whole numbers that are few, are labelled at their own values.</summary>
    public bool TicksAtValues => !IsOrdered || IsLog || (Values.Count <= 8 && Numbers.All(double.IsInteger) && Numbers[^1] - Numbers[0] < 12);

    public IReadOnlyList<string> Texts => [.. Values.Select(value => value is double number ? Say.Number(number) : Say.Short((string)value, 22))];

    public IReadOnlyList<double> Positions =>
        !IsOrdered ? [.. Enumerable.Range(0, Values.Count).Select(index => (double)index)]
        : IsLog ? [.. Numbers.Select(number => Math.Log(number > 0 ? number : Numbers[1] / 3))]
        : Numbers;

    private double[] Numbers => [.. Values.Cast<double>()];

    /// <summary>Values that crowd at the low end are spread out. A leading 0 gets a step of its own.</summary>
    private bool IsLog => IsOrdered && Numbers is { Length: > 3 } numbers && numbers[0] >= 0 && numbers[1] > 0 && numbers[(numbers.Length - 1) / 2] < numbers[^1] / 5;

    /// <summary>For one arm's panel, the keys that belong to other arms are left out.</summary>
    public static Scale Of(Grid grid, int axis, int? arm = null)
    {
        var whole = grid.Scenario.Axes[axis];
        var columns = whole.Keys.Index().Where(key => arm is { } own && key.Item.Affects(own)).ToList() is [_, ..] some ? some : [.. whole.Keys.Index()];
        var (keys, rows) = (columns.ConvertAll(column => column.Item), whole.Rows.Select(row => columns.ConvertAll(column => row[column.Index])).ToList());
        var agents = grid.Scenario.Model.Agents;
        object Plain(object value) => value switch
        {
            ModelTime { Unit: TimeUnit.Post } time => Say.InYears(time.ToPosts(agents), agents),
            ModelTime time => (double)time.InYears,
            double => value,
            _ => Domain.Format(value),
        };

        // Keys that move together make one scale if they have the same values, and otherwise named cases.
        if (rows.All(row => row.All(row[0].Equals)))
        {
            var label = keys.Count == 1 ? keys[0].Label : string.Join(" and ", keys.Select(key => key.Label.Split(" (")[0]).Distinct());
            var order = rows[0][0] is double or ModelTime ? Enumerable.Range(0, rows.Count).OrderBy(row => Plain(rows[row][0])).ToList() : [.. Enumerable.Range(0, rows.Count)];
            return new Scale(keys[0].Domain is TimeDomain ? $"{label}, years" : label, order, [.. order.Select(row => Plain(rows[row][0]))]);
        }

        return new Scale(
            string.Join(", ", keys.Select(key => key.Name)),
            [.. Enumerable.Range(0, rows.Count)],
            [.. rows.Select(row => string.Join(", ", row.Select(value => Plain(value) is double number ? Say.Number(number) : Plain(value))))]);
    }

    public static Scale OfNumbers(string label, IEnumerable<double> numbers)
    {
        List<object> values = [.. numbers.Cast<object>()];
        return new Scale(label, [.. Enumerable.Range(0, values.Count)], values);
    }
}
