using System.Globalization;

namespace Overton.Studies.Syntax;

/// <summary>Where a value was written: a file and line, or an option such as "--set".</summary>
internal readonly record struct Place(string? Source, int Line = 0)
{
    public bool IsOption => Source is ['-', '-', ..];

    public override string ToString() =>
        Line > 0 ? string.Create(CultureInfo.InvariantCulture, $"{Source}:{Line}") : Source ?? "";
}
