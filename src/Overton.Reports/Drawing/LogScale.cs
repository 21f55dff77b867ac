using Overton.Reports.Text;

namespace Overton.Reports.Drawing;

/// <summary>When numbers are better placed by their logarithms, and which round ones then mark the axis.</summary>
internal static class LogScale
{
    private const int LeastValues = 4;
    private const int LeastTicks = 3;
    private const double LeastRatio = 3;

    /// <summary>
    /// Takes numbers in rising order. A stored study has its values but not their range, so one that was stepped or
    /// sampled on a log scale is known by how evenly they lie on it.
    /// </summary>
    public static bool Suits(IReadOnlyList<double> numbers)
    {
        if (numbers.Count < LeastValues || numbers[0] < 0 || numbers[1] <= 0)
        {
            return false;
        }

        var median = numbers[(numbers.Count - 1) / 2];
        if (median < numbers[^1] / 5)
        {
            return true;
        }

        return numbers[0] > 0
            && numbers[^1] >= LeastRatio * numbers[0]
            && 2 * Unevenness([.. numbers.Select(number => Math.Log(number))]) < Unevenness(numbers);
    }

    /// <summary>Powers of ten; or with 2 and 5 between them; or, over a narrow range, equal steps.</summary>
    public static List<double> RoundNumbers(double least, double greatest)
    {
        List<double> Within(IEnumerable<double> numbers) =>
            [.. numbers.Where(number => number >= least * (1 - 1e-9) && number <= greatest * (1 + 1e-9))];

        var first = (int)Math.Floor(Math.Log10(least));
        var decades = (int)Math.Ceiling(Math.Log10(greatest)) - first + 1;
        var powers = Enumerable.Range(first, decades).Select(exponent => Math.Pow(10, exponent)).ToList();
        if (Within(powers) is { Count: >= LeastTicks } coarse)
        {
            return coarse;
        }

        var fine = Within(powers.SelectMany(power => new[] { power, 2 * power, 5 * power }));
        return fine.Count >= LeastTicks ? fine : [.. RoundSteps.Between(least, greatest, most: 6)];
    }

    public static bool IsRound(double number) => Say.Number(number, digits: 2) == Say.Number(number, digits: 10);

    /// <summary>How far the numbers stray from equal steps, as a share of their range.</summary>
    private static double Unevenness(IReadOnlyList<double> numbers)
    {
        var range = numbers[^1] - numbers[0];
        var steps = numbers.Count - 1.0;
        return numbers.Index().Max(each => Math.Abs(((each.Item - numbers[0]) / range) - (each.Index / steps)));
    }
}
