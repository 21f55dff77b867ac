using Overton.Cli.Terminal;
using Overton.Reports.Pages;

namespace Overton.Tests;

public sealed class TableLayoutTests
{
    private static readonly string[] Names =
    [
        "a",
        "温和精英干预（强度较低，第三年开始）温和精英干预（强度较低，第三年开始）温和精英干预",
        "Moderate elites with a very long descriptive name as in my preregistration, variant A",
    ];

    [Fact]
    public void Any_table_fits_80_columns_and_keeps_every_number_and_character()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var numbers = Enumerable
                .Range(0, random.Next(1, 9))
                .Select(_ => $"{random.Next(1000)} of {random.Next(100_000_000)}")
                .ToList();
            object[] row = [Names[random.Next(Names.Length)], .. numbers, Names[random.Next(Names.Length)]];
            var lines = Lines(new TextTable([.. row.Select(_ => "heading")], [row]));

            Assert.All(lines, line => Assert.InRange(line.Sum(letter => letter > '\u2e80' ? 2 : 1), 0, 80));
            var text = string.Join('\n', lines);
            Assert.All(numbers, number => Assert.Contains(number, text));
            foreach (var letter in string.Concat(row).Replace(" ", "").CountBy(letter => letter))
            {
                Assert.True(text.Count(each => each == letter.Key) >= letter.Value, text);
            }
        }
    }

    [Fact]
    public void Wide_characters_keep_columns_in_line() =>
        Assert.Equal(
            ["arm   n", "成本  1", "x     2"],
            Lines(
                new TextTable(
                    ["arm", "n"],
                    [
                        ["成本", 1],
                        ["x", 2],
                    ]
                )
            )
        );

    private static List<string> Lines(TextTable table) =>
        [.. new TableLayout(table).Lines().Select(line => string.Concat(line.Select(piece => piece.Text)))];
}
