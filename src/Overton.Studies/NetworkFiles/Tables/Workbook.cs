using System.Globalization;
using System.Text;
using ExcelDataReader;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

internal sealed record Worksheet(string Name, List<Row> Rows)
{
    /// <summary>Whether the workbook says so, as NodeXL's do.</summary>
    public bool IsUndirected { get; init; }
}

/// <summary>Takes the rows of one sheet out of an .xlsx file.</summary>
internal static class Workbook
{
    /// <summary>One stray cell far from the rest would otherwise cost minutes.</summary>
    private const long MostCells = 50_000_000;

    /// <summary>A spreadsheet keeps 15 digits of a number.</summary>
    private const double LeastRounded = 1e15;

    public static Worksheet Read(NetworkInput input)
    {
        // The library asks for a code page even where it needs none.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(FailedFormulas.AsText(input.Bytes));
            return Choose(reader, input) with { IsUndirected = SaysUndirected(reader, input) };
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library reports damage by exceptions of many kinds.
            throw InputException.In(input.Name, "the workbook cannot be read; save it again as .xlsx, or as CSV");
        }
    }

    private static Worksheet Choose(IExcelDataReader reader, NetworkInput input)
    {
        var choice = input.Options.Sheet;
        List<string> names = [];
        List<Worksheet> found = [];
        do
        {
            names.Add(reader.Name);
            var isChosen =
                choice?.Number == names.Count || reader.Name.Equals(choice?.Name, StringComparison.OrdinalIgnoreCase);
            if (isChosen)
            {
                return new Worksheet(reader.Name, [.. RowsOf(reader, input)]);
            }

            if (
                choice is null
                && RowsOf(reader, input).Take(found.Count == 0 ? int.MaxValue : 1).ToList() is [_, ..] rows
            )
            {
                found.Add(new Worksheet(reader.Name, rows));
            }
        } while (reader.NextResult());

        if (choice is not null)
        {
            throw InputException.In(
                input.Name,
                $"sheet: there is no sheet {Problems.Show(choice.ToString())}; allowed: {Listed(names)}"
            );
        }

        return found switch
        {
            [] => throw InputException.In(input.Name, "the workbook is empty"),
            [var only] => only,
            _ => throw InputException.In(
                input.Name,
                $"several sheets hold data ({Listed(found.Select(sheet => sheet.Name))}); "
                    + "name the one to read, with sheet = \"NAME\""
            ),
        };
    }

    /// <summary>NodeXL keeps its settings on the sheet Misc, each with its value to the right.</summary>
    private static bool SaysUndirected(IExcelDataReader reader, NetworkInput input)
    {
        reader.Reset();
        while (reader.Name != "Misc")
        {
            if (!reader.NextResult())
            {
                return false;
            }
        }

        return RowsOf(reader, input)
            .Any(row =>
                row.Used.Index()
                    .Any(cell => cell.Item.Key == "graphdirectedness" && row[cell.Index + 1].Key == "undirected")
            );
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Select(Problems.Show));

    private static IEnumerable<Row> RowsOf(IExcelDataReader reader, NetworkInput input)
    {
        for (var line = 1; reader.Read(); line++)
        {
            if ((long)line * Math.Max(1, reader.FieldCount) > MostCells)
            {
                throw InputException.In(
                    input.Name,
                    $"the sheet {Problems.Show(reader.Name)} is too large; "
                        + $"allowed: up to {MostCells} cells, empty ones included. Save it as CSV"
                );
            }

            var cells = new Cell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = Cell.Of(TextOf(reader.GetValue(column)));
            }

            if (new Row(line, cells) is { Width: > 0 } row)
            {
                yield return row;
            }
        }
    }

    private static string TextOf(object? value) =>
        value switch
        {
            double number when Math.Abs(number) >= LeastRounded => number.ToString("E14", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
