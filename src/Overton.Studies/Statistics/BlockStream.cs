namespace Overton.Studies.Statistics;

/// <summary>Gathers values that come one at a time, block after block.</summary>
internal struct BlockStream
{
    private BlockSums _earlier;
    private int _block;
    private int _count;
    private double _sum;

    public readonly BlockSums Sums
    {
        get
        {
            var sums = _earlier;
            sums.Add(_sum, _count);
            return sums;
        }
    }

    /// <summary>A value that does not exist is not counted.</summary>
    public void Add(int block, double? value)
    {
        if (value is not { } number)
        {
            return;
        }

        if (block != _block)
        {
            this = new BlockStream { _earlier = Sums, _block = block };
        }

        _sum += number;
        _count++;
    }
}
