namespace Overton.Engine;

/// <summary>
/// One person's weights in the utility, with the platform's changes included. It is written and read like
/// <see cref="Controls{T}"/>.
/// </summary>
internal struct Weights<T>
    where T : unmanaged
{
    public T OutGroup;
    public T InGroup;
    public T Self;
    public T Elite;
    public T HardCost;
    public T SoftCost;

    /// <summary>A mask: the person is a planted voice.</summary>
    public T Planted;
}
