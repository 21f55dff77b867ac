using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Studies.Search;

/// <summary>Makes one estimate of a goal from an arm's runs in all cells, with its 95% interval.</summary>
internal sealed class GoalEstimator(SearchGoal goal, int index, Judge judge)
{
    /// <summary>A mean difference below this part of the values' size is rounding error.</summary>
    private const double RoundingError = 1e-12;

    private double _leastSeen = double.PositiveInfinity;
    private double _greatestSeen = double.NegativeInfinity;

    public SearchGoal Goal => goal;

    public static List<GoalEstimator> AllOf(SearchQuestion question) =>
        [.. question.Goals.Select((goal, index) => new GoalEstimator(goal, index, question.Judge))];

    /// <summary>
    /// One for the fresh replicates. The baseline shows how bad a measure can be, but it pays no cost, so the range of
    /// a cost is that of the whole search.
    /// </summary>
    public GoalEstimator Afresh() =>
        goal.Quantity.IsCost
            ? new(goal, index, judge) { _leastSeen = _leastSeen, _greatestSeen = _greatestSeen }
            : new(goal, index, judge);

    /// <summary>Learns how far apart runs can end.</summary>
    public void Notice(RoundResults results)
    {
        foreach (var arm in results.All)
        {
            for (var cell = 0; cell < arm.Cells; cell++)
            {
                var values = Present(arm[index, cell]);
                _leastSeen = values.Append(_leastSeen).Min();
                _greatestSeen = values.Append(_greatestSeen).Max();
            }
        }
    }

    /// <summary>Over the runs that have a value; NaN if none has.</summary>
    public Measure Estimate(Observations arm)
    {
        if (arm.Cells == 1)
        {
            return OfCell(arm, cell: 0, comparisons: 1);
        }

        return judge == Judge.Mean ? OfMean(arm, arm.MeansOverCells(index), comparisons: 1) : OfWorstCell(arm);
    }

    /// <summary>−1 if the first is clearly lower, 1 if clearly higher, and otherwise 0.</summary>
    public int Compare(Observations first, Observations second, int comparisons)
    {
        if (judge == Judge.Worst && first.Cells > 1)
        {
            // Their worst cells may differ, so their runs make no pairs.
            return CompareIntervals(Estimate(first), Estimate(second));
        }

        var differences = default(RunningMean);
        foreach (var (one, other) in first.MeansOverCells(index).Zip(second.MeansOverCells(index)))
        {
            differences.Add(double.IsNaN(one - other) ? null : one - other);
        }

        if (goal.Quantity.IsOutcome)
        {
            // Without this, two replicates that differ alike would settle the matter.
            differences.Add(-Math.Sign(differences.Mean));
        }

        var noise = RoundingError * Math.Max(Math.Abs(_leastSeen), Math.Abs(_greatestSeen));
        return CompareIntervals(differences.IntervalAmong(comparisons) ?? default, new Measure(0, -noise, noise));
    }

    private static IEnumerable<double> Present(List<double> values) => values.Where(value => !double.IsNaN(value));

    private static int CompareIntervals(Measure first, Measure second)
    {
        if (first.High < second.Low)
        {
            return -1;
        }

        return first.Low > second.High ? 1 : 0;
    }

    /// <summary>
    /// The worst of many cells is partly bad luck, so the interval's better end allows for their number.
    /// </summary>
    private Measure OfWorstCell(Observations arm)
    {
        var cells = Enumerable.Range(0, arm.Cells).ToList();
        var alone = cells.ConvertAll(cell => OfCell(arm, cell, comparisons: 1));
        var together = cells.ConvertAll(cell => OfCell(arm, cell, arm.Cells));
        if (goal.IsFloor)
        {
            return new Measure(
                alone.Min(cell => cell.Value),
                alone.Min(cell => cell.Low),
                together.Min(cell => cell.High)
            );
        }

        return new Measure(alone.Max(cell => cell.Value), together.Max(cell => cell.Low), alone.Max(cell => cell.High));
    }

    private Measure OfCell(Observations arm, int cell, int comparisons)
    {
        var values = arm[index, cell];
        return goal.Quantity.IsOutcome
            ? Intervals.Wilson(values.Sum(), values.Count, comparisons)!.Value
            : OfMean(arm, values, comparisons);
    }

    private Measure OfMean(Observations arm, List<double> values, int comparisons)
    {
        var quantity = goal.Quantity;
        var mean = RunningMean.Of(Present(values));
        if (mean.Count == 0)
        {
            return new Measure(double.NaN, double.NaN, double.NaN);
        }

        var showsNoRange = quantity.IsOutcome || ((quantity.IsShare || quantity.IsCost) && _leastSeen == _greatestSeen);
        var (value, low, high) = arm.FixedGoals.Contains(index)
            ? mean.IntervalAmong(comparisons)!.Value
            : mean.AllowingForRare(showsNoRange ? 0 : _leastSeen, showsNoRange ? 1 : _greatestSeen, comparisons);
        return new Measure(value, Math.Max(low, quantity.Least), Math.Min(high, quantity.Greatest));
    }
}
