using System.Runtime.CompilerServices;

namespace Overton.Engine;

/// <summary>What the levers made of one person's turns. The bits are 32-bit integers.</summary>
internal struct Turns<T>
    where T : unmanaged
{
    public T Lost;
    public T Planted;
    public T Removed;
}

/// <summary>The turns of some people in one lane.</summary>
internal readonly record struct TurnCount(long Posted, long Lost, long Removed)
{
    public static int RowsPerPerson => Unsafe.SizeOf<Turns<float>>() / sizeof(float);

    public double ShareLost => (double)Lost / Math.Max(1, Posted + Lost);

    public double ShareRemoved => (double)Removed / Math.Max(1, Posted);

    public static TurnCount Of(LaneState state, int lane, int[] people)
    {
        long posted = 0;
        long lost = 0;
        long removed = 0;
        foreach (var person in people)
        {
            // Every post but a planted one is a use of an identity.
            posted += state.UsesOf(person, lane);

            var first = person * RowsPerPerson;
            lost += CountIn(first);
            posted += CountIn(first + 1);
            removed += CountIn(first + 2);
        }

        return new TurnCount(posted, lost, removed);

        uint CountIn(int row) => BitConverter.SingleToUInt32Bits(state.Turns[row, lane]);
    }
}
