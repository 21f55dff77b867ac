namespace Overton.Measures;

/// <summary>The second to fourth central moments of some values, each divided by their number.</summary>
internal readonly record struct Moments(int Count, double Second, double Third, double Fourth)
{
    public static Moments Of(ReadOnlySpan<double> values)
    {
        var mean = Classifier.Mean(values);
        var second = 0.0;
        var third = 0.0;
        var fourth = 0.0;
        foreach (var value in values)
        {
            var deviation = value - mean;
            var square = deviation * deviation;
            second += square;
            third += square * deviation;
            fourth += square * square;
        }

        return new Moments(values.Length, second / values.Length, third / values.Length, fourth / values.Length);
    }

    /// <summary>
    /// Sarle's coefficient, from bias-corrected skew and excess kurtosis. It needs four values that are not all equal.
    /// </summary>
    public double? Bimodality()
    {
        if (Count < 4 || Second == 0)
        {
            return null;
        }

        double n = Count;
        var plainSkew = Third / (Second * Math.Sqrt(Second));
        var skew = plainSkew * Math.Sqrt(n * (n - 1)) / (n - 2);
        var plainKurtosis = (Fourth / (Second * Second)) - 3;
        var kurtosis = (((n + 1) * plainKurtosis) + 6) * (n - 1) / ((n - 2) * (n - 3));
        var ofNormal = 3 * (n - 1) * (n - 1) / ((n - 2) * (n - 3));
        return ((skew * skew) + 1) / (kurtosis + ofNormal);
    }
}
