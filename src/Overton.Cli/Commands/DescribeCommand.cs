using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Measures;
using Overton.Model;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies.Running;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Cli.Commands;

internal static class DescribeCommand
{
    private static readonly Argument<string?> Folder = new("DIR")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A results folder, which is only read.",
    };

    public static Command Create() =>
        new Command("describe", "List the parameters, kinds and measures; or with DIR, what that folder holds.")
        {
            Folder,
        }.Does(Describe);

    private static void Describe(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(Folder) is not { } folder)
        {
            DescribeVocabulary();
            return;
        }

        var reply = FolderSigns.HoldsStudy(folder) ? DescribeStudy(ResultsFolder.Open(folder)) : DescribeOther(folder);
        foreach (var (name, table) in reply.Tables)
        {
            Output.Line($"{name}: {table.Csv ?? table.Parquet} ({Say.Count(table.Columns.Count, "column")})");
        }

        if (reply.Page is not null)
        {
            Output.Line($"Report: {reply.Page}");
        }

        Output.Json?.Give(reply);
    }

    private static Reply DescribeStudy(ResultsFolder folder)
    {
        var status = StudyStatus.Of(folder);
        var reply = Reply.AboutStudy(folder, new StudyCounts(folder, status));
        Output.Sentence(folder.Manifest.Scenario.Name);
        Output.Sentence($"A study of {StatusCommand.Describe(status)}.");
        foreach (var row in new PooledRows(folder.Design.Grid, reply.Tables).Verdicts)
        {
            var arm = row.GetValueOrDefault("arm");
            Output.Paragraph(
                $"Verdict on {arm}, by {row.GetValueOrDefault("judged_by")}: {row.GetValueOrDefault("verdict")}."
            );
        }

        var stored = folder.Design.Grid.Runs - MissingRuns.Find(folder.Design, folder.FindDone()).Count;
        var tabled = EarlierTables.RowsCountedInSummary(folder);
        if (!reply.Tables.ContainsKey("runs") || !reply.Tables.ContainsKey("summary"))
        {
            Output.Warn("tables are missing; overton report writes them from the runs that are stored");
        }
        else if (tabled < stored)
        {
            Output.Warn(
                $"the tables hold {tabled:N0} of the {stored:N0} rows that are stored; overton report rebuilds them"
            );
        }

        return reply;
    }

    private static Reply DescribeOther(string folder)
    {
        var signs = FolderSigns.Of(folder);
        var name = signs.NameIn(folder);
        var complete = signs.IsFinished(folder);
        if (name is not null)
        {
            Output.Sentence(name);
        }

        var state = complete ? "" : " It has no answer yet; the command that began it carries on.";
        Output.Sentence($"A {Words.Of(signs.Kind)} folder.{state}");
        return Reply.About(signs.Kind, folder, new { name, complete });
    }

    private static void DescribeVocabulary()
    {
        var versions = new
        {
            Overton = JsonChannel.Version,
            Engine = EngineVersion.Current,
            Format = ManifestFile.FormatVersion,
            JsonChannel.Contract,
        };
        var keys = Vocabulary.Keys();
        var parameters = Vocabulary.ModelKeys();
        var kinds = Vocabulary.Kinds();
        var measures = Vocabulary.Measures();
        var judgeBy = Vocabulary.JudgeBy();
        var scorecard = Quantity.Scorecard.Select(quantity => quantity.Name);
        Output.Paragraph(
            $"Overton {versions.Overton}: engine {versions.Engine}, results format {versions.Format}, "
                + $"JSON contract {versions.Contract}."
        );
        Output.Line();
        Output.Paragraph($"Top-level keys: {string.Join(", ", keys)}.");
        PrintKey(judgeBy);
        Output.Paragraph($"The scorecard of every arm: {string.Join(", ", scorecard)}.");
        Output.Line("\nKeys of [model]");
        parameters.ForEach(PrintKey);
        PrintKinds(kinds);
        Output.Line("\nMeasures");
        measures.ForEach(PrintMeasure);
        Output.Json?.Give(
            new Reply(
                new
                {
                    versions,
                    keys,
                    parameters,
                    kinds,
                    measures,
                    judgeBy,
                    scorecard,
                }
            )
        );
    }

    private static void PrintKinds(List<KindEntry> kinds)
    {
        var shared = kinds[0].Options.Where(option => kinds.TrueForAll(kind => kind.Options.Contains(option))).ToList();
        Output.Line("\nKeys of every [[intervention]]");
        shared.ForEach(PrintKey);
        foreach (var kind in kinds)
        {
            Output.Line();
            Output.Wrapped($"Kind {kind.Kind}: {kind.Meaning}");
            foreach (var option in kind.Options.Except(shared))
            {
                PrintKey(option);
            }
        }
    }

    private static void PrintKey(KeyEntry entry)
    {
        var value = entry.Default is null ? "" : $" = {Domain.Format(entry.Default)}";
        PrintEntry(entry.Key + value, $"{entry.Meaning}; {entry.Allowed}");
    }

    private static void PrintMeasure(MeasureEntry measure) =>
        PrintEntry($"{measure.Name} ({(measure.Cost ? "a cost " : "")}of a {measure.Of})", measure.Meaning);

    private static void PrintEntry(string heading, string? explanation)
    {
        const string Indent = "      ";
        Output.Line($"  {heading}");
        var lines = explanation is null ? [] : TerminalText.Wrap(explanation, TerminalText.Columns - Indent.Length);
        foreach (var line in lines)
        {
            Output.Line(Indent + line);
        }
    }
}
