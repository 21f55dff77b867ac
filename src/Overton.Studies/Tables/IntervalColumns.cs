using Overton.Studies.Files;

namespace Overton.Studies.Tables;

/// <summary>A value with its interval, as three columns of a table.</summary>
internal static class IntervalColumns
{
    public static string[] Names(string name) => [name, $"{name}_low", $"{name}_high"];

    public static object?[] Values(Measure? measure) =>
        [Csv.Rounded(measure?.Value), Csv.Rounded(measure?.Low), Csv.Rounded(measure?.High)];
}
