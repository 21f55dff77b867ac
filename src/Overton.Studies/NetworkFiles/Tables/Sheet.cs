namespace Overton.Studies.NetworkFiles;

/// <summary>
/// The rows of a text file or a worksheet, without comments. Text is split anew for each pass, so that a question
/// can be put to the whole file without holding its fields in memory.
/// </summary>
internal sealed class Sheet
{
    private readonly IEnumerable<Row> _all;
    private readonly Lazy<bool> _marksAreIds;

    private Sheet(IEnumerable<Row> all, char? separator, string file)
    {
        _all = all;
        Separator = separator;
        var uncommented = all.Where(row => !Comments.IsPlain(row));
        _marksAreIds = new Lazy<bool>(() => Comments.MarksAreIds(uncommented, file));
    }

    /// <summary>Null for a worksheet.</summary>
    public char? Separator { get; }

    /// <summary>The worksheet's; null for text.</summary>
    public string? Name { get; private init; }

    /// <summary>Whether the workbook around it says so.</summary>
    public bool IsUndirected { get; private init; }

    public IEnumerable<Row> Rows => _all.Where(row => !IsComment(row));

    public IEnumerable<Row> RowsAndComments => _all;

    public static Sheet Open(NetworkInput input)
    {
        if (!input.IsWorkbook)
        {
            return OfText(input, TextRows.FindSeparator(input));
        }

        var worksheet = Workbook.Read(input);
        return new Sheet(worksheet.Rows, null, input.Name)
        {
            Name = worksheet.Name,
            IsUndirected = worksheet.IsUndirected,
        };
    }

    public static Sheet OfText(NetworkInput input, char separator) =>
        new(TextRows.Read(input, separator), separator, input.Name);

    public bool IsComment(Row row) => Comments.IsPlain(row) || (Comments.IsPossible(row) && !_marksAreIds.Value);
}
