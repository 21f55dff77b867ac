using Overton.Studies.Files;

namespace Overton.Cli.Describing;

internal enum ColumnType
{
    Integer,
    Number,
    Boolean,
    Text,
}

internal sealed record TypedColumn(string Name, ColumnType Type)
{
    public static TypedColumn Of(Column column)
    {
        var type = System.Type.GetTypeCode(column.Type) switch
        {
            TypeCode.Int32 when column.IsFlag => ColumnType.Boolean,
            TypeCode.Int32 or TypeCode.Int64 => ColumnType.Integer,
            TypeCode.Single or TypeCode.Double => ColumnType.Number,
            _ => ColumnType.Text,
        };
        return new TypedColumn(column.Name, type);
    }
}

/// <summary>A table on disk, with all that a program needs to read it. Paths are absolute.</summary>
internal sealed record TableFile(string? Csv, string? Parquet, IReadOnlyList<TypedColumn> Columns)
{
    public string Guard { get; } = Studies.Files.Csv.GuardPattern;

    public static string? Find(string folder, string? name)
    {
        var path = name is null ? null : Path.GetFullPath(Path.Combine(folder, name));
        return File.Exists(path) ? path : null;
    }

    /// <summary>
    /// Null if neither file is there. A CSV's own header counts, since it may be from before the study grew, or from
    /// another release; a column that is not declared is text, which loses nothing.
    /// </summary>
    public static TableFile? Declared(string? csv, string? parquet, IEnumerable<Column> columns)
    {
        var declared = columns.Select(TypedColumn.Of).ToList();
        if (csv is null)
        {
            return parquet is null ? null : new TableFile(null, parquet, declared);
        }

        return OfCsv(csv, name => declared.Find(column => column.Name == name)?.Type ?? ColumnType.Text) with
        {
            Parquet = parquet,
        };
    }

    public static TableFile OfCsv(string csv, Func<string, ColumnType> typeOf) =>
        new(csv, null, HeaderOf(csv).ConvertAll(name => new TypedColumn(name, typeOf(name))));

    public static List<string> HeaderOf(string csv) =>
        [.. (Studies.Files.Csv.Read(csv).FirstOrDefault() ?? []).Select(Studies.Files.Csv.Unguard)];

    public static Dictionary<string, TableFile> Present(Dictionary<string, TableFile?> tables) =>
        tables.Where(table => table.Value is not null).ToDictionary(table => table.Key, table => table.Value!);
}
