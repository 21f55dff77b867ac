using Overton.Interventions;
using Overton.Reports.Drawing;

namespace Overton.Reports.Charts;

/// <summary>How much of each of some equal parts of a run lay in a period, summed over runs.</summary>
internal sealed class Coverage
{
    public const int Parts = 200;

    private const int Digits = 9;

    private readonly double[] _sums = new double[Parts];

    /// <summary>Takes one run's periods, which may overlap.</summary>
    public void Add(IEnumerable<Period> periods, long duration)
    {
        var reached = 0L;
        foreach (var period in periods.OrderBy(period => period.Start))
        {
            var start = Math.Max(period.Start, reached);
            var end = Math.Min(period.End, duration);
            if (start < end)
            {
                Add((double)start * Parts / duration, (double)end * Parts / duration);
                reached = end;
            }
        }
    }

    /// <summary>Neighbouring parts with the same share make one span, and those with none make none.</summary>
    public List<ForceRow.Span> Spans(int runs, double years)
    {
        var shares = Array.ConvertAll(_sums, sum => Math.Round(sum / Math.Max(1, runs), Digits));
        double YearOf(int part) => Math.Round(years * part / Parts, Digits);

        List<ForceRow.Span> spans = [];
        var first = 0;
        for (var end = 1; end <= Parts; end++)
        {
            if (end < Parts && shares[end] == shares[first])
            {
                continue;
            }

            if (shares[first] > 0)
            {
                spans.Add(new ForceRow.Span(YearOf(first), YearOf(end), shares[first]));
            }

            first = end;
        }

        return spans;
    }

    private void Add(double from, double to)
    {
        for (var part = (int)from; part < Math.Min(to, Parts); part++)
        {
            _sums[part] += Math.Min(to, part + 1) - Math.Max(from, part);
        }
    }
}
