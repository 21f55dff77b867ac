namespace Overton.Paper.Claims;

/// <summary>How a measure is written on the page. The CSV has plain numbers, with shares from 0 to 1.</summary>
internal enum Unit
{
    Share,
    Points,
    Number,
}
