using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>How the values of a swept key are ordered, placed and named in a figure.</summary>
/// <param name="Label">For the axis.</param>
/// <param name="Rows">The rows of the sweep's axis, in drawing order. The other lists follow this order.</param>
/// <param name="Values">Numbers, with times in years; or else texts.</param>
internal sealed record Scale(string Label, IReadOnlyList<int> Rows, IReadOnlyList<object> Values)
{
    public bool IsOrdered => Values[0] is double;

    /// <summary>Log and categorical scales, and whole numbers that are few, are labelled at their own values.</summary>
    public bool TicksAtValues =>
        !IsOrdered || IsLog || (Values.Count <= 8 && Numbers.All(double.IsInteger) && Numbers[^1] - Numbers[0] < 12);

    public IReadOnlyList<string> Texts =>
        [.. Values.Select(value => value is double number ? Say.Number(number) : Say.Short((string)value, 22))];

    public IReadOnlyList<double> Positions =>
        !IsOrdered ? [.. Enumerable.Range(0, Values.Count).Select(index => (double)index)]
        : IsLog ? [.. Numbers.Select(number => Math.Log(number > 0 ? number : Numbers[1] / 3))]
        : Numbers;

    private double[] Numbers => [.. Values.Cast<double>()];

    /// <summary>Values that crowd at the low end are spread out. A leading 0 gets a step of its own.</summary>
    private bool IsLog =>
        IsOrdered
        && Numbers is { Length: > 3 } numbers
        && numbers[0] >= 0
        && numbers[1] > 0
        && numbers[(numbers.Length - 1) / 2] < numbers[^1] / 5;

    public static Scale OfNumbers(string label, IEnumerable<double> numbers)
    {
        List<object> values = [.. numbers.Cast<object>()];
        return new Scale(label, [.. Enumerable.Range(0, values.Count)], values);
    }
}
