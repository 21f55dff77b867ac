using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Studies.NetworkFiles;

/// <summary>
/// The formats that are rows of fields, in the order in which they are tried. The last takes any file.
/// </summary>
internal static class TableFormats
{
    public static IReadOnlyList<INetworkFormat> All { get; } =
    [new OldWorkbook(), new Xlsx(), new KonectFormat(), new AdjacencyList(), new Metis(), new Matrix(), new EdgeList()];

    private static Sheet Open(NetworkInput input, EdgeCollector edges)
    {
        var sheet = Sheet.Open(input);
        if (sheet.Name is { } name)
        {
            edges.Note($"sheet {Problems.Show(name)}");
        }

        return sheet;
    }

    private sealed class OldWorkbook : INetworkFormat
    {
        public string? Name => null;

        public bool Recognises(NetworkInput input) => input.Bytes is [0xd0, 0xcf, 0x11, 0xe0, ..];

        public void Read(NetworkInput input, EdgeCollector edges) =>
            throw edges.Refusal(
                0,
                "this is an .xls workbook, or one with a password; save it as plain .xlsx or as CSV"
            );
    }

    private sealed class Xlsx : INetworkFormat
    {
        public string Name => "xlsx";

        public bool IsTable => true;

        public bool Recognises(NetworkInput input) => input.IsWorkbook;

        public void Read(NetworkInput input, EdgeCollector edges)
        {
            if (!input.IsWorkbook)
            {
                throw edges.Refusal(0, "this is no .xlsx workbook; remove the option format");
            }

            var sheet = Open(input, edges);
            if (MatrixReader.Recognises(sheet, input))
            {
                MatrixReader.Read(sheet, input.Options, edges);
            }
            else
            {
                EdgeListReader.Read(sheet, input.Options, edges);
            }
        }
    }

    /// <summary>Known by its name, or by the time that NetworkX writes above it. Others, by their rows.</summary>
    private sealed class AdjacencyList : INetworkFormat
    {
        public string? Name => null;

        public bool Recognises(NetworkInput input) =>
            input.Options.FromColumn is null
            && (Path.GetExtension(input.InnerName) is ".adjlist" or ".adj" || input.Head.Contains("\n# GMT "))
            && Sheet.Open(input).Rows.Any(row => row.Width != 2 || row[1].IsDictionary)
            && !IsMatrix(MatrixLayout.Find(Sheet.Open(input), input.Options));

        public void Read(NetworkInput input, EdgeCollector edges) => throw edges.Refusal(0, ColumnDoubts.AdjacencyList);

        private static bool IsMatrix(MatrixLayout? matrix) =>
            matrix is not null && (matrix.FirstColumn == 1 || matrix.IsBinary() || matrix.HasEmptyDiagonal());
    }

    /// <summary>The numbers of people and of edges, and then a line of neighbours for each person.</summary>
    private sealed class Metis : INetworkFormat
    {
        public string? Name => null;

        public bool Recognises(NetworkInput input)
        {
            var sheet = Sheet.Open(input);
            var rows = sheet.Rows;
            if (
                input.Options.FromColumn is not null
                || sheet.Separator != RowSplitter.Whitespace
                || rows.FirstOrDefault() is not { Width: >= 2 and <= 4 } top
                || !int.TryParse(top[0].Text, out var people)
                || !int.TryParse(top[1].Text, out var ties)
                || people is < 3 or > Limits.MaxAgents
            )
            {
                return false;
            }

            var widths = rows.Skip(1).Take(people + 1).Select(row => row.Width).ToList();
            var isRagged = widths.Exists(width => width != top.Width) && !widths.TrueForAll(width => width == 2);

            // An edge stands twice, and edges and people may have weights.
            long[] spare = [widths.Sum() - (2L * ties), widths.Sum() - (4L * ties)];
            return isRagged
                && widths.Count <= people
                && 2 * widths.Count > people
                && Array.Exists(spare, fields => fields == 0 || (top.Width > 2 && fields > 0 && fields % people == 0))
                && rows.All(row => row.Used.All(cell => cell.IsWhole));
        }

        public void Read(NetworkInput input, EdgeCollector edges) =>
            throw edges.Refusal(
                0,
                "this looks like a METIS adjacency list, which is not read; save it with one edge a line"
            );
    }

    private sealed class Matrix : INetworkFormat
    {
        public string Name => "matrix";

        public bool IsTable => true;

        public bool Recognises(NetworkInput input) => MatrixReader.Recognises(Sheet.Open(input), input);

        public void Read(NetworkInput input, EdgeCollector edges) =>
            MatrixReader.Read(Open(input, edges), input.Options, edges);
    }

    private sealed class EdgeList : INetworkFormat
    {
        public string Name => "edge_list";

        public bool IsTable => true;

        public bool Recognises(NetworkInput input) => true;

        public void Read(NetworkInput input, EdgeCollector edges) =>
            EdgeListReader.Read(Open(input, edges), input.Options, edges);
    }
}
