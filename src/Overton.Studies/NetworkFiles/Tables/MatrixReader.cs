using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>Tells an adjacency matrix from an edge list, and reads it. A row's posts reach the columns.</summary>
internal static class MatrixReader
{
    /// <summary>An edge list seldom has more columns, let alone just as many rows.</summary>
    private const int WidestEdgeList = 8;

    /// <exception cref="InputException">The table could be either, or is a matrix of two kinds of things.</exception>
    public static bool Recognises(Sheet sheet, NetworkInput input)
    {
        var options = input.Options;
        if (options.FromColumn is not null || options.Weight is not null)
        {
            return false;
        }

        var matrix = MatrixLayout.Find(sheet, options);
        if (matrix is { FirstColumn: 1 } && (matrix.Size > 3 || !matrix.People.Exists(IsNumbered)))
        {
            return true;
        }

        // Beside id3, id1 and id2 are people.
        var isSeries = matrix is { Size: >= 3 } && matrix.People.DistinctBy(StemOf).Count() == 1 && matrix.HasHeader;
        if (!isSeries && sheet.Rows.Take(6).Any(row => ColumnNames.FindPair(row) is not null))
        {
            return false;
        }

        if (matrix is null)
        {
            RefuseTwoModes(sheet, input);
            return false;
        }

        return matrix.Size >= 3 && IsMatrixByItsNumbers(matrix, input);
    }

    public static void Read(Sheet sheet, NetworkOptions options, EdgeCollector edges)
    {
        if (options.FromColumn is not null || options.Weight is not null)
        {
            throw edges.Refusal(0, "a matrix has no columns of ids or weights; remove the options columns and weight");
        }

        var matrix = MatrixLayout.Find(sheet, options) ?? throw NoMatrix(sheet, edges);
        var ties = TiesOf(matrix, sheet, edges);
        var totals = Totals.InMatrix(matrix.People, ties);
        if (totals is { } place)
        {
            ties.RemoveAll(tie => tie.From == place || tie.To == place);
            edges.Note($"the row and column {Problems.Show(matrix.People[place])} left out as totals");
        }

        foreach (var person in matrix.People.Where((_, index) => index != totals))
        {
            edges.AddPerson(person, 0);
        }

        // Told to go both ways, the two halves of a symmetric matrix would count twice.
        var isHalved = options.Direction == Direction.Undirected && IsSymmetric(ties);
        var hasWeights = edges.WantsWeights && ties.Exists(tie => tie.Weight != 1);
        foreach (var tie in ties.Where(tie => !isHalved || tie.From <= tie.To))
        {
            edges.Add(matrix.People[tie.From], matrix.People[tie.To], hasWeights ? tie.Weight : null, null, 0);
        }

        var labels = matrix.HasHeader || matrix.FirstColumn == 1 ? "with labels" : "with people numbered from 1";
        edges.Note($"an adjacency matrix {labels}, whose pairs are a row and then a column");
    }

    private static string StemOf(string label) => string.Concat(label.Where(char.IsLetter));

    private static InputException NoMatrix(Sheet sheet, EdgeCollector edges)
    {
        var body = sheet.Rows.SkipWhile(row => row.Filled < 2).Skip(1);
        var wordy = body.FirstOrDefault(row => row.Used.Skip(1).Any(MatrixLayout.IsForeign));
        var word = wordy?.Used.Skip(1).First(MatrixLayout.IsForeign).Text;
        return edges.Refusal(
            wordy?.Line ?? 0,
            (word is null ? "" : $"{Problems.Show(word)} is no number, so ")
                + "this is no adjacency matrix, which is square, holds numbers, and has the same labels on its rows "
                + "and columns, or none"
        );
    }

    private static bool IsNumbered(string label) => new Cell(label.TrimStart('V', 'X')).IsNumber;

    private static bool IsMatrixByItsNumbers(MatrixLayout matrix, NetworkInput input)
    {
        if (matrix.Size > WidestEdgeList || matrix.IsBinary())
        {
            return true;
        }

        var values = matrix.Values().ToList();
        var isSymmetric = values.Index().All(row => row.Item.SequenceEqual(values.Select(other => other[row.Index])));
        var hasFractionsForIds = values.Exists(row => !double.IsInteger(row[0]) || !double.IsInteger(row[1]));
        if (matrix.HasEmptyDiagonal() && (matrix.Size > 3 || isSymmetric || hasFractionsForIds))
        {
            return true;
        }

        var isWide = matrix is { Size: > 3, HasHeader: false } && input.Options.Weighted != false;
        var endsInTimes = values.TrueForAll(row => row[^1] > 1e8);
        if (matrix.HasEmptyDiagonal() || (hasFractionsForIds && isSymmetric) || (isWide && !endsInTimes))
        {
            throw InputException.In(
                input.Name,
                "this square table could be an adjacency matrix or an edge list; "
                    + "say which with format = \"matrix\" or format = \"edge_list\""
            );
        }

        return false;
    }

    private static void RefuseTwoModes(Sheet sheet, NetworkInput input)
    {
        var rows = sheet.Rows.SkipWhile(row => row.Filled < 2);
        var body = rows.Skip(1);
        if (rows.FirstOrDefault() is not { Width: >= 3 } top || !body.Any())
        {
            return;
        }

        var isLabelled =
            top.Used.Skip(1).All(cell => cell.IsWord)
            && body.All(row => row[0].IsWord && !row.Used.Skip(1).Any(cell => cell.IsWord))
            && ColumnSurvey.Of(body, 0, 1)[0].NeverRepeats;
        var isBinary =
            top.Width > 3
            && body.All(row => row.Used.Skip(top[0].IsNumber ? 0 : 1).All(cell => cell.Text is "0" or "1"));
        if (isLabelled || isBinary)
        {
            throw InputException.In(
                input.Name,
                "this looks like a two-mode matrix or a table of nodes, since its rows and columns are "
                    + "not the same people; make a network of people from it, or if each row is an edge, name the "
                    + "two columns of ids with columns = [FROM, TO]. If a row or a column holds totals, delete it"
            );
        }
    }

    private static List<Tie> TiesOf(MatrixLayout matrix, Sheet sheet, EdgeCollector edges)
    {
        var places = matrix.People.Index().ToDictionary(person => person.Item, person => person.Index);
        var missing = 0;
        List<Tie> ties = [];
        foreach (var (index, row) in matrix.Rows.Index())
        {
            var from = matrix.FirstColumn == 1 ? places[row[0].Text] : index;
            if (IdSpellings.IsRounded(matrix.People[from]))
            {
                edges.Refuse(row.Line, matrix.People[from], "this id has been rounded; export the ids again, as text");
            }

            if (new Cell(matrix.People[from]).IsError)
            {
                edges.Refuse(
                    row.Line,
                    matrix.People[from],
                    "a formula has failed where an id should be; mend that cell"
                );
            }

            for (var to = 0; to < matrix.Size; to++)
            {
                var cell = row[matrix.FirstColumn + to];
                if (cell.IsMissing || cell.Text is "0" or "-")
                {
                    missing += cell.IsMissing && !cell.IsEmpty && from != to ? 1 : 0;
                    continue;
                }

                var weight =
                    edges.WantsWeights || cell.IsError
                        ? edges.ReadWeight(WeightText.OfTie(cell, sheet.Separator), row.Line, "0 stands for no edge")
                        : cell.Amount;
                if (weight is { } given and not 0)
                {
                    ties.Add(new Tie(from, to, given));
                }
            }
        }

        if (missing > 0)
        {
            edges.Note($"cells without a value, read as no edge: {missing}");
        }

        return ties;
    }

    private static bool IsSymmetric(List<Tie> ties) =>
        ties.ToHashSet().SetEquals(ties.Select(tie => new Tie(tie.To, tie.From, tie.Weight)));
}
