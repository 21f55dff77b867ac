namespace Overton.Studies.Statistics;

/// <summary>How a run's levers took away most of the discourse, so that calm in it is no success.</summary>
internal enum Excess
{
    Silencing,
    Replacing,
    Hiding,
}
