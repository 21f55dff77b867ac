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
            for (var row = state.Row(person, 0, 0); row < state.Row(person + 1, 0, 0); row++)
            {
                posted += CountIn(state.Uses, row);
            }

            var first = person * RowsPerPerson;
            lost += CountIn(state.Turns, first);
            posted += CountIn(state.Turns, first + 1);
            removed += CountIn(state.Turns, first + 2);
        }

        return new TurnCount(posted, lost, removed);

        uint CountIn(LaneRows rows, int row) => BitConverter.SingleToUInt32Bits(rows[row, lane]);
    }
}
