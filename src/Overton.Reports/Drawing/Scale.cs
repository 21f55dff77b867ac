using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>How the values of a swept key are ordered, placed and named in a figure.</summary>
/// <param name="Label">For the axis.</param>
/// <param name="Rows">The rows of the sweep's axis, in drawing order. The other lists follow this order.</param>
/// <param name="Values">Numbers, with times in years; or else texts.</param>
internal sealed record Scale(string Label, IReadOnlyList<int> Rows, IReadOnlyList<object> Values)
{
    private const int LongestText = 26;

    public bool IsOrdered => Values[0] is double;

    /// <summary>Unless it is given, the values decide.</summary>
    public bool IsLog { get; init; } = Values[0] is double && LogScale.Suits([.. Values.Cast<double>()]);

    /// <summary>For an axis along which the values stand at their <see cref="Positions"/>.</summary>
    public string PlacedLabel => IsLog ? $"{Label}, log scale{(Numbers[0] > 0 ? "" : " except for 0")}" : Label;

    /// <summary>Different values have different texts.</summary>
    public IReadOnlyList<string> Texts =>
        IsOrdered ? Say.Distinctly(Numbers) : [.. ShortNames.Select(name => name.Drawn)];

    public IReadOnlyList<ShortName> ShortNames => ShortName.Of([.. Values.OfType<string>()], LongestText);

    public IReadOnlyList<double> Positions =>
        [.. Values.Select((value, index) => value is double number ? PositionOf(number) : index)];

    /// <summary>The values that label the axis; null where any round numbers do, in equal steps.</summary>
    public Scale? Marks
    {
        get
        {
            if (!IsLog)
            {
                return !IsOrdered || HasFewWholeNumbers ? this : null;
            }

            var numbers = Numbers;
            if (numbers.All(LogScale.IsRound) || LeastPositive == numbers[^1])
            {
                return this;
            }

            var zero = numbers.Where(number => number == 0).Take(1);
            return OfNumbers(Label, [.. zero, .. LogScale.RoundNumbers(LeastPositive, numbers[^1])]);
        }
    }

    private double[] Numbers => [.. Values.Cast<double>()];

    private double LeastPositive => Values.Cast<double>().First(number => number > 0);

    private bool HasFewWholeNumbers =>
        Values.Count <= 8 && Numbers.All(double.IsInteger) && Numbers[^1] - Numbers[0] < 12;

    /// <summary>A leading 0 has no logarithm, so it gets a step of its own.</summary>
    public double PositionOf(double number) => IsLog ? Math.Log(number > 0 ? number : LeastPositive / 3) : number;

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
