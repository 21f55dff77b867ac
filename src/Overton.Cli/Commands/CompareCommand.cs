using System.CommandLine;
using Overton.Cli.Terminal;
using Overton.Reports.Pages;
using Overton.Studies.Questions;
using Overton.Studies.Storage;

namespace Overton.Cli.Commands;

internal static class CompareCommand
{
    private const int Columns = 80;

    private static readonly Argument<string> Arm = new("ARM") { Description = "An arm's name, or baseline." };

    private static readonly Argument<string> Other = new("OTHER") { Description = "The arm to subtract from it." };

    private static readonly Option<bool> AsCsv = new("--csv")
    {
        Description = "Print a CSV table, by cell and pooled, instead of text.",
    };

    public static Command Create() =>
        new Command("compare", "Show paired differences between two arms, in outcome, measures and costs.")
        {
            StudyOptions.ResultsDir,
            Arm,
            Other,
            AsCsv,
        }.Does(Compare);

    private static void Compare(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = ResultsFolder.Open(parsed.GetRequiredValue(StudyOptions.ResultsDir));
        using var store = new RunStore(folder, cancellation);
        var pairs = new ArmPairs(store, parsed.GetRequiredValue(Arm), parsed.GetRequiredValue(Other));
        var comparison = new ArmComparison(pairs, cancellation);
        Output.WarnAbout(store.Scenario);
        if (parsed.GetValue(AsCsv))
        {
            PrintCsv(comparison, cancellation);
        }
        else
        {
            PrintWrapped(store.Scenario.Name);
            PrintText(new ComparisonText(comparison));
        }
    }

    private static void PrintCsv(ArmComparison comparison, CancellationToken cancellation)
    {
        if (new ComparisonText(comparison).Unfinished is { } unfinished)
        {
            Output.Warn(unfinished);
        }

        // UTF-8 like every other table, whatever the terminal's encoding.
        using var output = new StreamWriter(Console.OpenStandardOutput());
        ComparisonTable.Write(comparison, output, cancellation);
    }

    private static void PrintText(ComparisonText text)
    {
        PrintWrapped(string.Join(' ', text.Opening()));
        Console.WriteLine();
        foreach (var table in text.Tables())
        {
            Output.Table(table);
            Console.WriteLine();
        }

        foreach (var note in text.Notes())
        {
            PrintWrapped(note);
        }
    }

    private static void PrintWrapped(string paragraph)
    {
        var rest = paragraph;
        while (rest.Length > Columns)
        {
            var space = rest.LastIndexOf(' ', Columns);
            var lastWholeCharacter = char.IsLowSurrogate(rest[Columns]) ? Columns - 1 : Columns;
            var end = space > 0 ? space : lastWholeCharacter;
            Console.WriteLine(rest[..end]);
            rest = rest[end..].TrimStart();
        }

        Console.WriteLine(rest);
    }
}
