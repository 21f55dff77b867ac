namespace Overton.Measures;

/// <summary>Pearson's correlation of pairs that come one at a time.</summary>
internal struct RunningCorrelation
{
    // Sums are taken about the first pair, so that an end that never varies gives exactly 0.
    private double _firstX;
    private double _firstY;
    private double _sumX;
    private double _sumY;
    private double _squaresX;
    private double _squaresY;
    private double _products;
    private long _count;

    /// <summary>Null unless both ends vary.</summary>
    public readonly double? Value
    {
        get
        {
            var varianceX = _squaresX - (_sumX * _sumX / _count);
            var varianceY = _squaresY - (_sumY * _sumY / _count);
            var covariance = _products - (_sumX * _sumY / _count);
            return varianceX > 0 && varianceY > 0
                ? Math.Clamp(covariance / Math.Sqrt(varianceX * varianceY), -1, 1)
                : null;
        }
    }

    public void Add(double x, double y)
    {
        if (_count == 0)
        {
            _firstX = x;
            _firstY = y;
        }

        x -= _firstX;
        y -= _firstY;
        _sumX += x;
        _sumY += y;
        _squaresX += x * x;
        _squaresY += y * y;
        _products += x * y;
        _count++;
    }
}
