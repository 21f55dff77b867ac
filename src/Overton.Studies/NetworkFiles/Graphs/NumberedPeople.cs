using System.Globalization;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>The people and values of a format that declares its size, and numbers its people from 1.</summary>
internal sealed class NumberedPeople
{
    private readonly EdgeCollector _edges;
    private readonly string[] _ids;
    private bool _hasValues;
    private bool _hasOtherThanOne;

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
            _edges.Add(from, to, from == to ? null : ReadWeight(cell, line), undirected, line);
        }
    }

    public double? ReadWeight(ReadOnlySpan<char> word, int line)
    {
        var weight = _edges.WantsWeights ? _edges.ReadWeight(word.ToString(), line) : null;
        _hasValues |= weight is not null;
        _hasOtherThanOne |= weight is not (null or 1);
        return weight;
    }

    public void NoteWeights(NetworkOptions options)
    {
        if (_hasValues)
        {
            _edges.Note(_hasOtherThanOne ? "weights from the file's values" : "the file's values are all 1");
        }
        else if (options.Weighted == true)
        {
            _edges.Note(EdgeWeights.NoneGiven);
        }
    }
}
