using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Studies.Questions;

/// <summary>Takes a question through its rounds, each a study in a subfolder, and drafts its tables.</summary>
internal static class RoundRunner
{
    private const int DigestLength = 8;

    /// <summary>Sees to it that the folder holds all the round's runs, wherever they are computed.</summary>
    public delegate RunStore Complete(Round round, string folder);

    public static void Run<TSummary>(IInquiry<TSummary> inquiry, OutputFolder outputs, Complete complete)
    {
        foreach (var (index, round) in inquiry.Rounds().Index())
        {
            var folder = FolderOf(round, outputs);
            if (index == 0)
            {
                // What the first study refuses is said first, since replacing the answer would not help with it.
                ResultsFolder.Preview(folder, round.Study);
                inquiry.Asked.Claim(outputs.Path);
            }

            using var runs = complete(round, folder);
            inquiry.Read(runs);
        }

        inquiry.WriteTables(outputs);
    }

    /// <summary>Answers from the stored runs alone. Gives the first round that lacks any, and otherwise null.</summary>
    public static Round? Reread<TSummary>(
        IInquiry<TSummary> inquiry,
        OutputFolder outputs,
        Remeasuring remeasuring,
        CancellationToken cancellation
    )
    {
        foreach (var round in inquiry.Rounds())
        {
            var folder = ResultsFolder.Preview(FolderOf(round, outputs), round.Study);
            if (!folder.FindDone(remeasuring).HasAllSet())
            {
                return round;
            }

            using var runs = new RunStore(folder, cancellation);
            inquiry.Read(runs);
        }

        inquiry.WriteTables(outputs);
        return null;
    }

    /// <summary>A round that follows from other runs is another study whenever they change.</summary>
    private static string FolderOf(Round round, OutputFolder outputs)
    {
        if (round.GrowsInPlace)
        {
            return outputs.PathOf(round.Name);
        }

        // Found by what it holds, since the digest in its name may be an earlier release's.
        var contents = ContentsOf(round.Study);
        var earlier = Directory
            .GetDirectories(outputs.Path, round.Name + "-*")
            .Where(folder => File.Exists(Path.Combine(folder, Manifest.FileName)))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(folder => ContentsOf(ManifestFile.Read(folder, round.Study).Scenario) == contents);
        return earlier ?? outputs.PathOf($"{round.Name}-{Digest.HexOfLines([contents])[..DigestLength]}");
    }

    /// <summary>How its runs are read makes it no other study.</summary>
    private static string ContentsOf(Scenario study)
    {
        var plain = study with { Axes = [.. study.Axes.Select(axis => axis with { IsSampled = false })] };
        return TomlWriter.Inline(ScenarioWriter.ToCanonicalTable(plain).Without("name", QuantityKey.JudgeBy));
    }
}
