using Overton.Measures;

namespace Overton.Studies.Search;

/// <summary>Which costs an arm's settings decide alone, so that no rare run can have another.</summary>
internal static class FixedCosts
{
    public static bool Include(Quantity quantity, IReadOnlyList<Intervention> arm)
    {
        var followsSchedule = quantity.Name is "in_force" or "starts" or "elite_pull" or "planted";
        var payers = arm.Where(intervention => CanIncur(intervention.Kind, quantity.Name));
        return quantity.IsCost && payers.All(intervention => followsSchedule && IsScheduled(intervention));
    }

    private static bool IsScheduled(Intervention intervention) =>
        intervention is { At: not null, AfterOnset: null, StartAbove: null, LiftBelow: null };

    private static bool CanIncur(InterventionKind kind, string cost) =>
        cost switch
        {
            "elite_pull" => kind is InterventionKind.ModerateElites,
            "planted" => kind is InterventionKind.PlantVoices,
            "removed" => kind is InterventionKind.RemovePosts,
            "silenced" or "silenced_at_end" => kind is InterventionKind.Suspend,
            "hidden" or "hidden_at_end" => kind
                is InterventionKind.RemovePosts
                    or InterventionKind.Suspend
                    or InterventionKind.HideDistant
                    or InterventionKind.HideSimilar,
            _ => true,
        };
}
