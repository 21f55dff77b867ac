using System.CommandLine;
using Overton.Cli.Describing;
using Overton.Cli.Json;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Storage;

namespace Overton.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Argument<string> Arm = new("ARM") { Description = "An arm's name, or baseline." };

    private static readonly Argument<string> Other = new("OTHER") { Description = "The arm to subtract from it." };

    private static readonly Option<string> Group = new("--group")
    {
        HelpName = "NAME",
        Description = "Compare among the members of this group, or rest for the people in none.",
    };

    private static readonly Option<bool> AsCsv = new("--csv")
    {
        Description = "Print a CSV table, by cell and pooled, instead of text.",
    };

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "FILE",
        Description = "Also write that table to a new file.",
    };

    public static Command Create() =>
        new Command("compare", "Show paired differences between two arms, in outcome, measures and costs.")
        {
            StudyOptions.ResultsDir,
            Arm,
            Other,
            Group,
            AsCsv,
            Out,
        }.Does(Compare);

    private static void Compare(ParseResult parsed, CancellationToken cancellation)
    {
        var file = parsed.GetValue(Out);
        RefuseMistakes(file, parsed.GetValue(AsCsv));
        var folder = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        using var store = new RunStore(folder, cancellation);
        var pairs = new ArmPairs(
            store,
            parsed.GetRequiredValue(Arm),
            parsed.GetRequiredValue(Other),
            parsed.GetValue(Group)
        );
        var comparison = new ArmComparison(pairs, cancellation);
        Output.WarnAbout(store.Scenario);
        if (file is not null)
        {
            Disk.Replace(file, stream => WriteCsv(comparison, stream, cancellation));
        }

        Output.Json?.Give(ReplyOf(comparison, folder, file));
        if (parsed.GetValue(AsCsv))
        {
            PrintCsv(comparison, cancellation);
        }
        else
        {
            Output.Paragraph(store.Scenario.Name);
            PrintText(new ComparisonText(comparison));
        }
    }

    private static void RefuseMistakes(string? file, bool asCsv)
    {
        if (asCsv && Output.Json is not null)
        {
            throw InputException.OfKey(AsCsv.Name, "with --json, standard output holds only JSON; use --out FILE");
        }

        if (file is null)
        {
            return;
        }

        if (
            string.IsNullOrWhiteSpace(file)
            || Directory.Exists(file)
            || new FileInfo(file) is { Exists: true, Length: > 0 }
        )
        {
            throw InputException.In(file, "--out needs a new or empty file, since nothing is overwritten");
        }
    }

    private static Reply ReplyOf(ArmComparison comparison, ResultsFolder folder, string? file)
    {
        var pairs = comparison.Pairs;
        var differences = comparison.Pooled.Select(pooled => new
        {
            Measure = pooled.Difference.Quantity.MeasureName,
            pooled.Difference.Quantity.Topic,
            pooled.Difference.Pairs,
            Difference = pooled.Difference.Mean,
            pooled.Difference.Interval?.Low,
            pooled.Difference.Interval?.High,
            Reading = pooled.Difference.ReadingInWords,
        });
        var answer = new
        {
            Arm = pairs.ArmName,
            Minus = pairs.SubtractedName,
            differences,
            Group = pairs.GroupName,
        };
        var table = TableFile.Declared(TableFile.Find(".", file), null, ComparisonTable.ColumnsOf(pairs).Columns);
        return Reply.AboutRuns(folder, answer) with { Tables = TableFile.Present(new() { ["comparison"] = table }) };
    }

    /// <summary>UTF-8 like every other table, whatever the terminal's encoding.</summary>
    private static void WriteCsv(ArmComparison comparison, Stream stream, CancellationToken cancellation)
    {
        using var text = new StreamWriter(stream, leaveOpen: true);
        ComparisonTable.Write(comparison, text, cancellation);
    }

    private static void PrintCsv(ArmComparison comparison, CancellationToken cancellation)
    {
        if (new ComparisonText(comparison).Unfinished is { } unfinished)
        {
            Output.Warn(unfinished);
        }

        using var output = Console.OpenStandardOutput();
        WriteCsv(comparison, output, cancellation);
    }

    private static void PrintText(ComparisonText text)
    {
        Output.Paragraph(Say.Sentences(text.Opening()));
        Output.Line();
        foreach (var table in text.Tables())
        {
            Output.Table(table);
            Output.Line();
        }

        foreach (var note in text.Notes())
        {
            Output.Paragraph(note);
        }
    }
}
