using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>
/// Names the folder of a search's round. A later round depends on the earlier ones, so each has its own.
/// </summary>
internal static class RoundFolders
{
    private const int DigestLength = 8;

    public static string PathOf(string searchFolder, string round, Scenario study)
    {
        if (round == ThresholdSearch.ScanRound)
        {
            return Path.Combine(searchFolder, round);
        }

        // Found by what it holds, since the digest in its name may be an earlier release's.
        var contents = ContentsOf(study);
        var earlier = Directory
            .GetDirectories(searchFolder, round + "-*")
            .Where(folder => File.Exists(Path.Combine(folder, Manifest.FileName)))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(folder => ContentsOf(ManifestFile.Read(folder).Scenario) == contents);
        return earlier ?? Path.Combine(searchFolder, $"{round}-{Digest.HexOfLines([contents])[..DigestLength]}");
    }

    /// <summary>In how many of a finished round's runs the searched arm started.</summary>
    public static ArmStarts StartsIn(string searchFolder, Round round, CancellationToken cancellation)
    {
        var folder = ResultsFolder.Open(PathOf(searchFolder, round.Name, round.Study));
        using var store = new RunStore(folder, cancellation);
        return ArmStarts.In(store, ThresholdSearch.SearchedArm);
    }

    /// <summary>What the searched arm cost at the answer. Null without an answer, or without a lever.</summary>
    public static LeverCosts? CostsAtBest(string searchFolder, ThresholdAnswer answer, CancellationToken cancellation)
    {
        if (answer.Best is not { } best)
        {
            return null;
        }

        var round = answer.Rounds.Single(round => round.Name == best.Round);
        if (!round.Study.Arms[ThresholdSearch.SearchedArm].HasLever)
        {
            return null;
        }

        var cell = answer.Tried.Where(candidate => candidate.Round == best.Round).ToList().IndexOf(best);
        var folder = ResultsFolder.Open(PathOf(searchFolder, round.Name, round.Study));
        using var store = new RunStore(folder, cancellation);
        return store.CostsOf([cell], ThresholdSearch.SearchedArm);
    }

    private static string ContentsOf(Scenario study) =>
        TomlWriter.Inline(ScenarioWriter.ToCanonicalTable(study).Without("name"));
}
