using System.IO.Compression;
using Parquet;
using Parquet.Schema;

namespace Overton.Studies.Files;

/// <summary>A column's name and the type of its values: int, long, float, double or string.</summary>
internal sealed record Column(string Name, Type Type)
{
    /// <summary>It is stored as a whole number, which is 1 for yes and 0 for no.</summary>
    public bool IsFlag { get; init; }
}

/// <summary>Writes rows as Parquet, a bounded group at a time.</summary>
internal static class ParquetTable
{
    private const int ValuesPerGroup = 400_000;

    /// <summary>Snappy and gzip give other bytes on other processors.</summary>
    private static ParquetOptions Options =>
        new() { CompressionMethod = CompressionMethod.Zstd, CompressionLevel = CompressionLevel.Fastest };

    public static void Write(
        OutputFolder folder,
        string name,
        IReadOnlyList<Column> columns,
        IEnumerable<IReadOnlyList<object?>> rows
    ) => folder.Write(name, file => Task.Run(() => WriteAsync(file, columns, rows)).GetAwaiter().GetResult());

    private static async Task WriteAsync(
        Stream file,
        IReadOnlyList<Column> columns,
        IEnumerable<IReadOnlyList<object?>> rows
    )
    {
        var size = ValuesPerGroup / columns.Count;
        var buffers = columns
            .Select(column =>
                Type.GetTypeCode(column.Type) switch
                {
                    TypeCode.Int32 => (Buffer)new NumberBuffer<int>(column.Name),
                    TypeCode.Int64 => new NumberBuffer<long>(column.Name),
                    TypeCode.Single => new NumberBuffer<float>(column.Name),
                    TypeCode.Double => new NumberBuffer<double>(column.Name),
                    _ => new TextBuffer(column.Name),
                }
            )
            .ToArray();
        await using var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(buffers.Select(buffer => buffer.Field)),
            file,
            Options
        );
        var count = 0;
        foreach (var row in rows)
        {
            for (var column = 0; column < buffers.Length; column++)
            {
                buffers[column].Add(row[column]);
            }

            if (++count % size == 0)
            {
                await FlushAsync();
            }
        }

        if (count % size != 0)
        {
            await FlushAsync();
        }

        async Task FlushAsync()
        {
            using var group = writer.CreateRowGroup();
            foreach (var buffer in buffers)
            {
                await buffer.FlushAsync(group);
            }
        }
    }

    private abstract class Buffer(DataField field)
    {
        public DataField Field { get; } = field;

        public abstract void Add(object? value);

        public abstract Task FlushAsync(ParquetRowGroupWriter group);
    }

    private sealed class NumberBuffer<T>(string name) : Buffer(new DataField(name, typeof(T?)))
        where T : struct
    {
        private T?[] _values = new T?[256];
        private int _count;

        public override void Add(object? value)
        {
            if (_count == _values.Length)
            {
                Array.Resize(ref _values, 2 * _count);
            }

            _values[_count++] = (T?)value;
        }

        public override async Task FlushAsync(ParquetRowGroupWriter group)
        {
            await group.WriteAsync<T>(Field, new ReadOnlyMemory<T?>(_values, 0, _count));
            _count = 0;
        }
    }

    private sealed class TextBuffer(string name) : Buffer(new DataField(name, typeof(string), isNullable: true))
    {
        private readonly List<string?> _values = [];

        public override void Add(object? value) => _values.Add((string?)value);

        public override async Task FlushAsync(ParquetRowGroupWriter group)
        {
            await group.WriteAsync(Field, _values);
            _values.Clear();
        }
    }
}
