using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>What pages say of replicates that share their threads.</summary>
internal static class BlockSentences
{
    /// <summary>Null without blocks.</summary>
    public static string? Units(Scenario scenario, bool isFinished = true)
    {
        if (scenario.SharedThreads == 1)
        {
            return null;
        }

        var limit = isFinished ? "" : "at most ";
        var whileFew = $"While a share rests on fewer than {BlockSums.LeastBlocks} blocks, each counts as one run.";
        return Say.Sentences(
            $"Replicates share their threads in blocks of {scenario.SharedThreads}, so intervals and tests take blocks "
                + $"as their units, and rest on {limit}{Say.Count(scenario.Blocks, "block")}.",
            $"A share of 0% or 100% is therefore no surer than that of {Say.Count(scenario.Blocks, "run")}.",
            isFinished ? null : whileFew
        );
    }

    public static string Design(Scenario scenario) =>
        $"Consecutive replicates formed blocks of {scenario.SharedThreads}, which shared their network, who posted and "
        + "replied, the topic draws, and the authors and topics of first memories.";
}
