using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>A cell of a matrix that is not 0.</summary>
internal readonly record struct Tie(int From, int To, double Weight);

/// <summary>Finds the totals of a cross table, which would pass for a person who is tied to everyone.</summary>
internal static class Totals
{
    /// <summary>Programs round the numbers that they write.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>The place of the label whose row and column sum up the others, if there is one.</summary>
    public static int? InMatrix(List<string> labels, List<Tie> ties)
    {
        if (labels.Count < 3 || ties.Count == 0)
        {
            return null;
        }

        foreach (var place in new[] { labels.Count - 1, 0, ties.MaxBy(tie => tie.Weight).From }.Distinct())
        {
            if (SumsUp(place, labels, ties))
            {
                return place;
            }
        }

        return null;
    }

    /// <summary>In a list, the grand total is a self-loop that weighs as much as all real edges.</summary>
    /// <exception cref="InputException">The heaviest self-loop is such a total.</exception>
    public static void CheckList(EdgeTable table, IdColumns ids, int weight, EdgeCollector edges)
    {
        double AmountOf(Row row) => row[weight].Amount ?? 0;

        var rows = table.Rows.Where(row => !row[ids.From].IsMissing && !row[ids.To].IsMissing);
        if (rows.Where(row => row[ids.From].Text == row[ids.To].Text).MaxBy(AmountOf) is not { } loop)
        {
            return;
        }

        var label = loop[ids.From].Text;
        var total = AmountOf(loop);
        var others = rows.Where(row => row[ids.From].Text != label && row[ids.To].Text != label);
        if (!AreEqual(total, others.Sum(AmountOf)) || others.Count(row => AmountOf(row) > 0) < 3)
        {
            return;
        }

        var sent = rows.Where(row => row[ids.From].Text == label).Sum(AmountOf) - total;
        var received = rows.Where(row => row[ids.To].Text == label).Sum(AmountOf) - total;
        if (Array.TrueForAll([sent, received], margin => margin == 0 || AreEqual(margin, total)))
        {
            throw edges.Refusal(
                loop.Line,
                $"{Problems.Show(label)} looks like a total and no person, since this row is the sum of everyone "
                    + "else's edges; delete the rows of totals, or only this row if it is a person"
            );
        }
    }

    private static bool SumsUp(int place, List<string> labels, List<Tie> ties)
    {
        var rows = new Margin(labels.Count);
        var columns = new Margin(labels.Count);
        var corner = 0.0;
        var heaviest = 0.0;
        foreach (var tie in ties)
        {
            if (tie.From == place && tie.To == place)
            {
                corner = tie.Weight;
            }
            else if (tie.To == place)
            {
                rows.Stated[tie.From] = tie.Weight;
            }
            else if (tie.From == place)
            {
                columns.Stated[tie.To] = tie.Weight;
            }
            else
            {
                heaviest = Math.Max(heaviest, tie.Weight);
                rows.Sums[tie.From] += tie.Weight;
                columns.Sums[tie.To] += tie.Weight;
            }
        }

        // Under such a name, means and rounded shares are margins too.
        if (new Cell(labels[place]).Key is "all" or "sum" or "total" or "totals" or "grandtotal" or "mean")
        {
            return rows.IsFilled && columns.IsFilled && (corner > 0 || (rows.AddsUp && columns.AddsUp));
        }

        // The corner may be blank. But where everyone has one tie besides, a hub has such a row and column too.
        var isCornerRight =
            corner == 0 ? labels.Count > 4 && rows.Sums.Max() > heaviest : AreEqual(corner, rows.Sums.Sum());
        return isCornerRight && rows.AddsUp && columns.AddsUp;
    }

    private static bool AreEqual(double one, double other) => Math.Abs(one - other) <= Tolerance * other;

    /// <summary>For each row or each column, what its cells add up to, and what stands at its end.</summary>
    private sealed class Margin(int size)
    {
        public double[] Sums { get; } = new double[size];

        public double[] Stated { get; } = new double[size];

        public bool AddsUp => Sums.Index().All(sum => AreEqual(Stated[sum.Index], sum.Item));

        public bool IsFilled => Sums.Index().All(sum => (Stated[sum.Index] > 0) == (sum.Item > 0));
    }
}
