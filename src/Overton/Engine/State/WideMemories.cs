using Overton.Model;

namespace Overton.Engine;

/// <summary>
/// First memories that hold a value for every topic. They are always a person's oldest, and are soon gone. Until then
/// they are put on the thread's topic before each of their owner's posts, so the kernel scores them like any other.
/// </summary>
internal sealed class WideMemories(LaneState state)
{
    private readonly Shape _shape = state.Shape;

    /// <summary>For each person, how many are left among their memories of others. All lanes agree on that.</summary>
    private readonly int[] _leftOfOthers = [.. Enumerable.Repeat(state.Shape.OtherMemory, state.Shape.Agents)];

    /// <summary>A row for each person, memory and topic. A person's memories of others come before their own.</summary>
    public LaneRows Values { get; } =
        new(state.Shape.Agents * (state.Shape.OtherMemory + state.Shape.SelfMemory) * state.Shape.Topics, state.Width);

    /// <summary>False once no lane has any left.</summary>
    public bool MayBeHeld { get; private set; } = true;

    /// <summary>The row of a memory's value on the first topic.</summary>
    public int RowOf(int person, int memory) =>
        ((person * (_shape.OtherMemory + _shape.SelfMemory)) + memory) * _shape.Topics;

    /// <summary>The slots of a person's other-memory from this one on still hold what they began with.</summary>
    public int FirstHeldSlot(int person) => _shape.OtherMemory - _leftOfOthers[person];

    public void NoteReply(int replier) => _leftOfOthers[replier] = Math.Max(0, _leftOfOthers[replier] - 1);

    public void PutOnTopic(int person, int lane, int topic)
    {
        for (var slot = FirstHeldSlot(person); slot < _shape.OtherMemory; slot++)
        {
            state.Others.Overwrite(person, slot, lane, topic, Values[RowOf(person, slot) + topic, lane]);
        }

        var left = LeftOfOwn(person, lane);
        var oldest = _shape.OtherMemory + _shape.SelfMemory - left;
        for (var age = 0; age < left; age++)
        {
            var value = Values[RowOf(person, oldest + age) + topic, lane];
            state.Own.Overwrite(person, state.Own.SlotFromOldest(person, age), lane, topic, value);
        }
    }

    public void CheckWhetherHeld()
    {
        bool HoldsOwn(int lane) => Enumerable.Range(0, _shape.Agents).Any(person => LeftOfOwn(person, lane) > 0);
        MayBeHeld = _leftOfOthers.Any(left => left > 0) || Enumerable.Range(0, state.Width).Any(HoldsOwn);
    }

    public void CopyThreadsFrom(WideMemories other)
    {
        other._leftOfOthers.CopyTo(_leftOfOthers, 0);
        MayBeHeld = false;
    }

    public void CopyLane(int lane, WideMemories source, int sourceLane)
    {
        Values.CopyLane(lane, source.Values, sourceLane);
        MayBeHeld |= source.MayBeHeld;
    }

    /// <summary>A post replaces an own memory just when it counts as a use of an identity.</summary>
    private int LeftOfOwn(int person, int lane) => (int)Math.Max(0, _shape.SelfMemory - state.UsesOf(person, lane));
}
