namespace Overton.Measures;

/// <summary>The posts on one topic over some time, and how many of them lay outside the window then in force.</summary>
internal readonly record struct PostCount(long Made, long Outside)
{
    public double? ShareOutside => Made == 0 ? null : (double)Outside / Made;

    public PostCount Since(PostCount earlier) => new(Made - earlier.Made, Outside - earlier.Outside);
}
