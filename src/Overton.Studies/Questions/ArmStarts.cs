using Overton.Studies.Storage;

namespace Overton.Studies.Questions;

/// <summary>In how many of an arm's runs it started. One that waits for onset may never start.</summary>
internal sealed record ArmStarts(long Started, long Runs)
{
    public static ArmStarts In(RunStore store, int arm)
    {
        long started = 0;
        long runs = 0;
        foreach (var run in store.Grid.AllCells.SelectMany(cell => store.Runs(cell, arm)))
        {
            runs++;
            if (run?.IntervenedAt is not null)
            {
                started++;
            }
        }

        return new ArmStarts(started, runs);
    }
}
