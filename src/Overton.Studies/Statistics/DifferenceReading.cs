namespace Overton.Studies.Statistics;

/// <summary>What a paired difference shows.</summary>
internal enum DifferenceReading
{
    /// <summary>No pair has a value in both of its runs.</summary>
    NoPairs,

    /// <summary>In every pair, both runs have the same value.</summary>
    AllEqual,

    /// <summary>Every replicate gives the same difference, so nothing shows how much it can vary.</summary>
    Constant,

    /// <summary>The interval holds 0, or there is only one replicate.</summary>
    CannotTell,
    Higher,
    Lower,
}
