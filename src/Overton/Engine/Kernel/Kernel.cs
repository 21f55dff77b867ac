namespace Overton.Engine;

/// <summary>
/// Makes posts in every lane of a state. This class picks the copy of the one kernel that suits the state.
/// </summary>
internal abstract class Kernel
{
    /// <summary>Whether any lane needs the step at all. Taking it changes no bit in the lanes that do not.</summary>
    public bool AnyElites { get; set; }

    /// <inheritdoc cref="AnyElites"/>
    public bool AnySoftWindowFromMemory { get; set; }

    public static Kernel For(LaneState state, ThreadScript script, PostDraws draws)
    {
        return state.Width switch
        {
            16 => WithLanes<Lanes16, Twice<Lanes16>>(),
            8 when LaneWidths.Widest >= 16 => WithLanes<Lanes8, Lanes16>(),
            8 => WithLanes<Lanes8, Twice<Lanes8>>(),
            4 when LaneWidths.Widest == 16 => WithLanes<Lanes4, Lanes16>(),
            4 when LaneWidths.Widest == 8 => WithLanes<Lanes4, Lanes8>(),
            4 => WithLanes<Lanes4, Twice<Lanes4>>(),
            _ => WithLanes<Lanes1, Lanes4>(),
        };

        Kernel WithLanes<T, TPair>()
            where T : unmanaged, ILanes<T>
            where TPair : unmanaged, ILanes<TPair> =>
            state.Shape.Identities == 2 ? WithIdentities<T, TPair, Yes>() : WithIdentities<T, TPair, No>();

        Kernel WithIdentities<T, TPair, TTwo>()
            where T : unmanaged, ILanes<T>
            where TPair : unmanaged, ILanes<TPair>
            where TTwo : struct, IFlag =>
            (state.TopicsDiffer, state.IsUnderLevers) switch
            {
                (false, false) => new Kernel<T, TPair, TTwo, No, No>(state, script, draws),
                (false, true) => new Kernel<T, TPair, TTwo, No, Yes>(state, script, draws),
                (true, false) => new Kernel<T, TPair, TTwo, Yes, No>(state, script, draws),
                (true, true) => new Kernel<T, TPair, TTwo, Yes, Yes>(state, script, draws),
            };
    }

    /// <summary>
    /// Makes the posts from <paramref name="first"/> up to <paramref name="end"/> of the script's current chunk.
    /// </summary>
    public abstract void Post(int first, int end);

    /// <summary>What the latest post was in one lane, and why.</summary>
    public abstract Decision LastDecision(int lane);

    /// <summary>
    /// For each slot of a person's other-memory, whether the identity puts its author in the out-group now.
    /// </summary>
    public abstract bool[] OutGroup(int lane, int person, int identity);
}
