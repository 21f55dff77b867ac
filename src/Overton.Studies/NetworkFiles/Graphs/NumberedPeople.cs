using System.Globalization;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>The people of a format that declares how many there are, and numbers them from 1.</summary>
internal sealed class NumberedPeople
{
    private readonly EdgeCollector _edges;
    private readonly string[] _ids;

    public NumberedPeople(long count, EdgeCollector edges, int line)
    {
        if (count > Limits.MaxAgents)
        {
            throw edges.TooManyPeople(line);
        }

        _edges = edges;
        _ids = [.. Enumerable.Range(1, (int)count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        foreach (var id in _ids)
        {
            edges.AddPerson(id, line);
        }
    }

    public int Count => _ids.Length;

    public string this[int index] => _ids[index];

    /// <summary>Null unless the text is a whole number from 0 up.</summary>
    public static long? ParseCount(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    public string IdOf(ReadOnlySpan<char> word, int line)
    {
        if (ParseCount(word) is { } number and > 0 && number <= Count)
        {
            return _ids[number - 1];
        }

        var found = word.IsEmpty ? "a node's number is missing" : $"{Problems.Show(word.ToString())} is no node";
        throw _edges.Refusal(line, $"{found}; allowed: a whole number from 1 to the declared {Count}");
    }

    /// <summary>Adds a cell of a matrix. A 0 is no edge, even where weights are not wanted.</summary>
    public void AddCell(string from, string to, ReadOnlySpan<char> cell, bool undirected, int line)
    {
        if (
            !double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || double.IsNaN(value)
        )
        {
            var found = cell.IsEmpty ? "a value is missing" : $"{Problems.Show(cell.ToString())} is no number";
            throw _edges.Refusal(line, $"{found}; allowed: a number such as 1 or 0.5, or 0 for no edge");
        }

        if (value != 0)
        {
            var isWeight = _edges.WantsWeights && from != to;
            _edges.Add(from, to, isWeight ? _edges.ReadWeight(cell.ToString(), line) : null, undirected, line);
        }
    }
}
