using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Layout;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;

namespace Overton.Cli.Commands;

/// <summary>A value of shared_threads that would make a study faster.</summary>
/// <param name="SharedThreads">One that the replicates allow.</param>
/// <param name="Speedup">The planner's cost without it, over that with it.</param>
/// <param name="Blocks">How many the replicates would make.</param>
internal sealed record SharingAdvice(int SharedThreads, double Speedup, int Blocks)
{
    private const double LeastSpeedup = 1.5;

    /// <summary>Larger blocks are fewer, which widens intervals, so they have to be this much faster again.</summary>
    private const double LeastFurtherGain = 1.2;

    /// <summary>Null if the study has blocks already, or they would not pay.</summary>
    public static SharingAdvice? For(Scenario scenario)
    {
        var sizes = SharedThreadsKey.AllowedFor(scenario.Replicates).Where(size => size > 1).ToList();
        if (scenario.SharedThreads > 1 || sizes.Count == 0)
        {
            return null;
        }

        var plainCost = CostOf(scenario);
        SharingAdvice? best = null;
        foreach (var size in sizes)
        {
            var shared = scenario with { SharedThreads = size };
            var speedup = plainCost / CostOf(shared);
            if (speedup >= (best is null ? LeastSpeedup : best.Speedup * LeastFurtherGain))
            {
                best = new SharingAdvice(size, speedup, shared.Blocks);
            }
        }

        return best;
    }

    public string InWords() =>
        $"With {SharedThreadsKey.Name} = {SharedThreads}, the runs would be computed about {Say.Number(Speedup, 2)} "
        + "times as fast. It gives other, equally true draws, so it needs a new results folder. Intervals then rest "
        + $"on {Say.Count(Blocks, "block")}: most are slightly wider, and those of shares near 0% or 100% much wider.";

    /// <summary>All blocks cost the same, so one is planned; a part-filled one is taken as full.</summary>
    private static double CostOf(Scenario scenario)
    {
        var oneBlock = new Design(scenario with { Replicates = scenario.SharedThreads });
        return scenario.Blocks * new StudyRunner(oneBlock).Workload.Cost;
    }
}
