namespace Overton.Engine;

/// <summary>A run of slot numbers, oldest memory first.</summary>
internal readonly unsafe struct Slots(ushort* end, nint count)
{
    public readonly ushort* End = end;

    /// <summary>Loops run from −Count up to 0 and index <see cref="End"/>, which saves a comparison a turn.</summary>
    public readonly nint Count = count;
}
