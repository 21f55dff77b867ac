using Overton.Settings;

namespace Overton.Studies.NetworkFiles;

/// <summary>What one column holds, over the whole file.</summary>
internal sealed class ColumnSurvey
{
    /// <summary>A column with more values holds no ids, so the rest are not worth their time and memory.</summary>
    private const int MostValues = 2 * Limits.MaxAgents;

    private readonly HashSet<string> _values = [];
    private int _filled;

    public int Distinct => _values.Count;

    public bool NeverRepeats => _filled > 1 && _filled == Distinct;

    public bool AreNumbers { get; private set; } = true;

    public bool AreWords => _values.Count > 0 && !_values.Any(value => new Cell(value).IsNumber);

    public bool AreQuoted { get; private set; } = true;

    public static ColumnSurvey[] Of(IEnumerable<Row> rows, int first, int count)
    {
        var columns = Enumerable.Range(0, count).Select(_ => new ColumnSurvey()).ToArray();
        foreach (var row in rows)
        {
            for (var column = 0; column < count; column++)
            {
                columns[column].Add(row[first + column]);
            }
        }

        return columns;
    }

    public bool Holds(string value) => _values.Contains(value);

    public int SharedWith(ColumnSurvey other) => _values.Count(other.Holds);

    /// <summary>From 0 to 1. The two ends of edges mostly name the same people.</summary>
    public double LikenessTo(ColumnSurvey other) =>
        (double)SharedWith(other) / Math.Max(1, Math.Max(Distinct, other.Distinct));

    private void Add(Cell cell)
    {
        if (cell.IsMissing || Distinct == MostValues)
        {
            return;
        }

        _filled++;
        AreQuoted &= cell.IsQuoted;
        if (_values.Add(cell.Text.EndsWith(".0", StringComparison.Ordinal) ? cell.Text[..^2] : cell.Text))
        {
            AreNumbers &= cell.IsWhole || cell.IsNumber;
        }
    }
}
