namespace Overton.Studies.Scenarios;

/// <summary>How a search makes one number of a candidate's cells.</summary>
internal enum Judge
{
    Mean,
    Worst,
}
