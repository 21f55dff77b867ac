namespace Overton.Engine;

// These structs are written with T = float, a lane at a time, and read by the kernel with T = a vector of lanes.

/// <summary>A condition's settings as the kernel needs them. The switches are masks.</summary>
internal struct Controls<T>
    where T : unmanaged
{
    public T StepSize;
    public T Noise;
    public T AcceptSlope;
    public T IdentitySlope;
    public T HalfWidth;
    public T EscapeLimit;
    public T FirstTopicChance;
    public T ElitePosition;
    public T SelfDistanceOnTopic;
    public T SoftWindowFromMemory;
    public T EliteDistanceOnTopic;
}

/// <summary>One person's weights in the utility, with the platform's changes included.</summary>
internal struct Weights<T>
    where T : unmanaged
{
    public T OutGroup;
    public T InGroup;
    public T Self;
    public T Elite;
    public T HardCost;
    public T SoftCost;
}
