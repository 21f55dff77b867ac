using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>Which way one quantity's difference goes in the cells, taken one at a time.</summary>
internal sealed class CellSigns
{
    public Side Above { get; } = new();

    public Side Below { get; } = new();

    public bool Disagree => Above.Cells > 0 && Below.Cells > 0;

    /// <summary>Whether each side has a cell whose own interval leaves out 0.</summary>
    public bool ClearlyDisagree => Above.ClearCells > 0 && Below.ClearCells > 0;

    public void Add(int cell, Difference difference)
    {
        if (difference.Mean is { } mean && mean != 0)
        {
            var side = mean > 0 ? Above : Below;
            side.Add(cell, mean, isClear: difference.Reading is DifferenceReading.Higher or DifferenceReading.Lower);
        }
    }

    /// <summary>The cells whose mean difference is on one side of 0.</summary>
    internal sealed class Side
    {
        public int Cells { get; private set; }

        /// <summary>Those whose interval leaves out 0.</summary>
        public int ClearCells { get; private set; }

        /// <summary>Of the clear cells, the one farthest from 0.</summary>
        public int FarthestCell { get; private set; }

        public double FarthestMean { get; private set; }

        public void Add(int cell, double mean, bool isClear)
        {
            Cells++;
            if (!isClear)
            {
                return;
            }

            ClearCells++;
            if (Math.Abs(mean) > Math.Abs(FarthestMean))
            {
                FarthestCell = cell;
                FarthestMean = mean;
            }
        }
    }
}
