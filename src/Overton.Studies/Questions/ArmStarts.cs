using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>In how many of an arm's runs it started. One that waits for onset may never start.</summary>
internal sealed record ArmStarts(long Started, long Runs)
{
    public static ArmStarts In(RunStore store, int arm)
    {
        var costs = store.CostsOf(store.Grid.AllCells, arm);
        return new ArmStarts(costs.Started, costs.Runs);
    }
}
