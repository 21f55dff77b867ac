using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>How the values of a swept key are ordered, placed and named in a figure.</summary>
/// <param name="Label">For the axis.</param>
/// <param name="Rows">The rows of the sweep's axis, in drawing order. The other lists follow this order.</param>
/// <param name="Values">Numbers, with times in years; or else texts.</param>
internal sealed record Scale(string Label, IReadOnlyList<int> Rows, IReadOnlyList<object> Values)
{
    private const int LongestText = 22;

    public bool IsOrdered => Values[0] is double;

    /// <summary>Log and categorical scales, and whole numbers that are few, are labelled at their own values.</summary>
    public bool TicksAtValues => !IsOrdered || IsLog || HasFewWholeNumbers;

    public IReadOnlyList<string> Texts =>
        [
            .. Values.Select(value =>
                value is double number ? Say.Number(number) : Say.Short((string)value, LongestText)
            ),
        ];

    public IReadOnlyList<double> Positions
    {
        get
        {
            if (!IsOrdered)
            {
                return [.. Enumerable.Range(0, Values.Count).Select(index => (double)index)];
            }

            var numbers = Numbers;
            if (!IsLog)
            {
                return numbers;
            }

            // A leading 0 has no logarithm, so it gets a step of its own.
            var inPlaceOfZero = numbers[1] / 3;
            return [.. numbers.Select(number => Math.Log(number > 0 ? number : inPlaceOfZero))];
        }
    }

    private double[] Numbers => [.. Values.Cast<double>()];

    private bool HasFewWholeNumbers =>
        Values.Count <= 8 && Numbers.All(double.IsInteger) && Numbers[^1] - Numbers[0] < 12;

    /// <summary>Values that crowd at the low end are spread out.</summary>
    private bool IsLog
    {
        get
        {
            if (!IsOrdered || Values.Count <= 3)
            {
                return false;
            }

            var numbers = Numbers;
            var positiveAfterFirst = numbers[0] >= 0 && numbers[1] > 0;
            var median = numbers[(numbers.Length - 1) / 2];
            return positiveAfterFirst && median < numbers[^1] / 5;
        }
    }

    public Scale Relabelled(Func<string, string> relabel) =>
        this with
        {
            Values = [.. Values.Select(value => value is string name ? relabel(name) : value)],
        };

    public static Scale OfNumbers(string label, IEnumerable<double> numbers)
    {
        List<object> values = [.. numbers.Cast<object>()];
        return new Scale(label, [.. Enumerable.Range(0, values.Count)], values);
    }
}
