using Overton.Studies.Questions;

namespace Overton.Studies.Search;

/// <summary>
/// What one arm's runs gave: for each goal and cell, a strict value a replicate, or NaN if it is empty.
/// </summary>
internal sealed class Observations
{
    private readonly List<double>[,] _values;

    public Observations(int goals, int cells)
    {
        _values = new List<double>[goals, cells];
        for (var goal = 0; goal < goals; goal++)
        {
            for (var cell = 0; cell < cells; cell++)
            {
                _values[goal, cell] = [];
            }
        }
    }

    /// <summary>The same with the values that runs.csv has; null if these are not of the model.</summary>
    public Observations? AsCounted { get; set; }

    /// <summary>The same with no gain in any run that has an excess. Only a finalist of the model has it.</summary>
    public Observations? WithoutExcess { get; set; }

    /// <summary>Likewise.</summary>
    public Appraisal? Appraisal { get; set; }

    /// <summary>The goals that are costs which the arm's settings decide alone.</summary>
    public IReadOnlyList<int> FixedGoals { get; set; } = [];

    /// <summary>One for each run and topic. Runs that took different courses are all but sure to differ here.</summary>
    public IReadOnlyList<double> Spreads { get; set; } = [];

    public int Cells => _values.GetLength(1);

    public int Replicates => _values[0, 0].Count;

    public List<double> this[int goal, int cell] => _values[goal, cell];

    public bool HasEmptyValues => _values.Cast<List<double>>().Any(values => values.Exists(double.IsNaN));

    public void Append(Observations later)
    {
        FixedGoals = later.FixedGoals;
        if (later.AsCounted is not null)
        {
            AsCounted ??= new Observations(_values.GetLength(0), Cells);
            AsCounted.Append(later.AsCounted);
        }

        for (var goal = 0; goal < _values.GetLength(0); goal++)
        {
            for (var cell = 0; cell < Cells; cell++)
            {
                _values[goal, cell].AddRange(later[goal, cell]);
            }
        }
    }

    /// <summary>Whether each of its runs took the same course as the other's, at the same cost.</summary>
    public bool EqualsRunForRun(Observations other) =>
        AsCounted is not null
        && Spreads.SequenceEqual(other.Spreads)
        && _values
            .Cast<List<double>>()
            .Zip(other._values.Cast<List<double>>(), Enumerable.SequenceEqual)
            .All(same => same);

    /// <summary>Cells share their random draws, so a replicate is one unit however many cells there are.</summary>
    public List<double> MeansOverCells(int goal)
    {
        List<double> means = [];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var sum = 0.0;
            for (var cell = 0; cell < Cells; cell++)
            {
                sum += _values[goal, cell][replicate];
            }

            means.Add(sum / Cells);
        }

        return means;
    }
}
