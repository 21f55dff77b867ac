using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>Reads a square Matrix Market matrix. An entry is an edge from its row to its column.</summary>
internal sealed partial class MatrixMarketReader(TextReader text, EdgeCollector edges)
{
    private int _line;
    private bool _isArray;
    private bool _isPattern;
    private bool _isSymmetric;
    private bool _isSkew;

    /// <summary>Without its banner, such a file would pass for an edge list, with its sizes as an edge.</summary>
    public static bool Recognises(NetworkInput input) =>
        BannerStart().IsMatch(input.Head)
        || DamagedBanner().IsMatch(input.Head)
        || (input.InnerName.EndsWith(".mtx", StringComparison.Ordinal) && SquareSizes().IsMatch(input.Head));

    public static void Read(NetworkInput input, EdgeCollector edges)
    {
        edges.RefuseWeightOption(input.Options, "Matrix Market");
        using var text = input.OpenText();
        new MatrixMarketReader(text, edges).ReadFile(input.Options);
    }

    [GeneratedRegex(@"\A(?>[%#][^\r\n]*\s+)*?%+\s*MatrixMarket\s+(?:matrix|vector)\b", RegexOptions.IgnoreCase)]
    private static partial Regex BannerStart();

    [GeneratedRegex(@"\A[^\r\n]*%MatrixMarket", RegexOptions.IgnoreCase)]
    private static partial Regex DamagedBanner();

    [GeneratedRegex(@"\A(?>%[^\r\n]*\s+)*(\d+)[ \t]+\1[ \t]+\d+\s")]
    private static partial Regex SquareSizes();

    [GeneratedRegex(
        @"\A%+\s*matrixmarket\s+matrix\s+(?<layout>coordinate|array)\s+"
            + @"(?<values>real|double|(?:unsigned-)?integer|pattern)\s+(?<symmetry>general|(?:skew-)?symmetric)\b"
    )]
    private static partial Regex Banner();

    private void ReadFile(NetworkOptions options)
    {
        ReadBanner();
        var sizes = new LineWords(NextLine());
        var rows = NumberedPeople.ParseCount(sizes.Next());
        var columns = NumberedPeople.ParseCount(sizes.Next());
        var entries = _isArray ? 0 : NumberedPeople.ParseCount(sizes.Next());
        if (rows is null || columns is null || entries is null || !sizes.AtEnd)
        {
            var wanted = _isArray ? "rows and columns" : "rows, columns and entries";
            throw edges.Refusal(_line, $"the line after the comments must give the numbers of {wanted}");
        }

        if (rows != columns)
        {
            throw edges.TwoMode(_line, $"the matrix is {rows} by {columns}");
        }

        var people = new NumberedPeople(rows.Value, edges, _line);
        if (_isArray)
        {
            ReadArray(people);
        }
        else
        {
            ReadCoordinates(people, entries.Value);
        }

        if (NextLine() is not null)
        {
            throw edges.Refusal(_line, "there are more entries than the line of sizes declares; mend that line");
        }

        edges.Note(_isSymmetric ? "declared symmetric" : "an entry's row is the first of its pair");
        people.NoteWeights(options);
    }

    private void ReadBanner()
    {
        string? line;
        do
        {
            _line++;
            line = text.ReadLine()?.TrimStart('\uFEFF').Trim().ToLowerInvariant();
        } while (line is "" or ['%' or '#', ..] && !BannerStart().IsMatch(line));

        var banner = Banner().Match(line ?? "");
        if (!banner.Success)
        {
            throw edges.Refusal(
                _line,
                "Matrix Market must start with %%MatrixMarket matrix, then coordinate or array, "
                    + "then real, integer or pattern, then general or symmetric"
            );
        }

        _isArray = banner.Groups["layout"].Value == "array";
        _isPattern = banner.Groups["values"].Value == "pattern" && !_isArray;
        _isSymmetric = banner.Groups["symmetry"].Value != "general";
        _isSkew = banner.Groups["symmetry"].Value == "skew-symmetric";
        if (_isSkew && edges.WantsWeights)
        {
            throw edges.Refusal(_line, "a skew-symmetric matrix has negative weights; weighted = false ignores them");
        }
    }

    private void ReadCoordinates(NumberedPeople people, long entries)
    {
        for (var entry = 0L; entry < entries; entry++)
        {
            var words = NextEntry();
            var from = people.IdOf(words.Next(), _line);
            var to = people.IdOf(words.Next(), _line);
            if (_isPattern)
            {
                edges.Add(from, to, null, _isSymmetric, _line);
            }
            else
            {
                people.AddCell(from, to, words.Next(), _isSymmetric, _line);
            }

            RefuseMoreFields(words);
        }
    }

    /// <summary>Values come column by column; of a symmetric matrix, only the lower triangle.</summary>
    private void ReadArray(NumberedPeople people)
    {
        for (var column = 0; column < people.Count; column++)
        {
            var firstOfTriangle = _isSkew ? column + 1 : column;
            for (var row = _isSymmetric ? firstOfTriangle : 0; row < people.Count; row++)
            {
                var words = NextEntry();
                people.AddCell(people[row], people[column], words.Next(), _isSymmetric, _line);
                RefuseMoreFields(words);
            }
        }
    }

    private void RefuseMoreFields(LineWords words)
    {
        if (!words.AtEnd)
        {
            throw edges.Refusal(_line, "this entry has more fields than the %%MatrixMarket line declares; mend either");
        }
    }

    private LineWords NextEntry() =>
        new(
            NextLine()
                ?? throw edges.Refusal(_line, "there are fewer entries than declared, so the file may be cut short")
        );

    private string? NextLine()
    {
        while (text.ReadLine() is { } line)
        {
            _line++;
            if (line.AsSpan().TrimStart() is not ([] or ['%' or '\u001A', ..]))
            {
                return line;
            }
        }

        return null;
    }
}
