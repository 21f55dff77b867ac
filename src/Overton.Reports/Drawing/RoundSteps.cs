namespace Overton.Reports.Drawing;

/// <summary>Round numbers in equal steps, for an axis.</summary>
internal static class RoundSteps
{
    /// <summary>The range holds at most <paramref name="most"/> steps.</summary>
    public static IEnumerable<double> Between(double bottom, double top, int most)
    {
        var least = (top - bottom) / most;
        var power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        var step = power * new[] { 1, 2, 2.5, 5, 10 }.First(factor => factor * power >= 0.999 * least);
        for (var count = Math.Ceiling(bottom / step); count * step <= top + (step / 1000); count++)
        {
            // Adding 0 turns a negative zero into a plain one.
            yield return (count * step) + 0;
        }
    }
}
