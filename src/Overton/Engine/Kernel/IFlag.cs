namespace Overton.Engine;

/// <summary>
/// A compile-time switch: the JIT makes a copy of the kernel for each answer and drops the other branch. It inlines
/// the calls in both branches first, so the largest methods test <c>typeof</c>, which is decided before that.
/// </summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
