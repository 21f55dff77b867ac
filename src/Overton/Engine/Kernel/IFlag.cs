namespace Overton.Engine;

/// <summary>
/// A compile-time switch: the JIT makes a copy of the kernel for each answer and drops the other branch.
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
