using System.CommandLine;
using System.Text.RegularExpressions;
using Overton.Cli.Terminal;
using Overton.Reports.Drawing;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Running;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Cli.Commands;

/// <summary>The arguments that several commands share, and their checking.</summary>
internal static partial class StudyOptions
{
    private const double LeastFigureWidth = 80;
    private const double GreatestFigureWidth = 500;

    private const string StandardInput = "-";
    private const int LongestFolderName = 80;
    private const int LengthBeforeDigest = 60;

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            HelpName = "KEY=VALUE",
            Description =
                "Change a top-level key, a [model] key or ARM.FIELD, "
                + "as in --set replicates=100 or --set elites.strength=0.5. May be repeated.",
        };

    public static Option<string> Out { get; } =
        new("--out")
        {
            HelpName = "DIR",
            Description = "The results folder. Default: results/NAME, after the scenario file.",
        };

    public static Option<string> Threads { get; } =
        new("--threads")
        {
            HelpName = "N",
            Description = "Threads to use. Default: the CPUs allotted to this process.",
        };

    public static Option<bool> Quick { get; } =
        new("--quick") { Description = "Use the fewer replicates and sweep values of the scenario's [quick] table." };

    public static Option<bool> NoReport { get; } =
        new("--no-report") { Description = "Write the tables, but no figures and no page." };

    public static Argument<string> ScenarioFile { get; } =
        new("FILE") { Description = "A scenario in TOML or JSON, or - for standard input; overton init writes one." };

    public static Argument<string> ResultsDir { get; } = new("DIR") { Description = "A results folder." };

    /// <summary>
    /// Reads the file, or the built-in comparison, with every --set. Problems found in other options are reported
    /// with its own.
    /// </summary>
    public static Scenario ReadScenario(
        string? file,
        ParseResult parsed,
        Problems problems,
        CancellationToken cancellation
    )
    {
        Scenario? scenario = null;
        try
        {
            scenario = ReadWithChanges(OpenSource(file, cancellation), parsed);
        }
        catch (InputException refused) when (problems.Count > 0)
        {
            foreach (var problem in refused.Details)
            {
                problems.AddCaused(default, "", problem);
            }
        }

        problems.ThrowIfAny();
        scenario!.RequirePolicyCode();
        foreach (var network in scenario.NetworkFiles)
        {
            Output.Note($"Network {network}: {network.Contents.Summary}");
        }

        foreach (var people in scenario.PeopleFiles)
        {
            Output.Note($"People {people}: {people.Summary}");
        }

        Output.WarnAbout(scenario);
        return scenario;
    }

    public static string NameOf(string file) => file == StandardInput ? "<stdin>" : file;

    public static Option<string> FigureWidth { get; } =
        new("--figure-width")
        {
            HelpName = "MM",
            Description =
                $"The width of the figures' PDFs in millimetres, from {LeastFigureWidth} to {GreatestFigureWidth}; "
                + $"a journal's column is about 85. Default: {Figure.DefaultWidth}.",
        };

    public static Option<bool> NoFigureTitles { get; } =
        new("--no-figure-titles")
        {
            Description = "Draw the figures without titles, as journals ask. The page puts them in the captions.",
        };

    public static FigureOptions ReadFigures(ParseResult parsed, Problems problems)
    {
        var width = Read(parsed, FigureWidth, new NumberDomain(LeastFigureWidth, GreatestFigureWidth), problems);
        return new FigureOptions((double?)width, HasTitles: !parsed.GetValue(NoFigureTitles));
    }

    public static int ReadThreads(ParseResult parsed, Problems problems) =>
        ReadWhole(parsed, Threads, 1, CpuAllocation.MaxThreads, problems) ?? CpuAllocation.Threads;

    public static int? ReadWhole(ParseResult parsed, Option<string> option, int min, int max, Problems problems) =>
        (int?)(double?)Read(parsed, option, new NumberDomain(min, max, Whole: true), problems);

    public static object? Read(ParseResult parsed, Option<string> option, Domain domain, Problems problems) =>
        parsed.GetValue(option) is { } text
            ? new ValueReader(problems).Read(new Scalar(text, true), option.Name, domain)
            : null;

    /// <summary>Without --out, each set of changed keys gets its own folder, as results are never replaced.</summary>
    public static string ReadFolder(string? file, ParseResult parsed, string suffix = "")
    {
        if (parsed.GetValue(Out) is { } chosen)
        {
            return chosen;
        }

        if (file == StandardInput)
        {
            throw InputException.OfKey(
                Out.Name,
                "standard input has no name to give a results folder; give one, as in --out results/mine"
            );
        }

        var stem = file is null ? "comparison" : Path.GetFileNameWithoutExtension(file);
        var changes = Assignments(parsed).Where(assignment => KeyOf(assignment) != "replicates");
        var name = string.Join('-', changes.Order(StringComparer.Ordinal).Prepend(stem + suffix));
        return Path.Combine("results", SafeFolderName(name));
    }

    private static string SafeFolderName(string name)
    {
        var safe = Unsafe().Replace(name, "_").TrimStart('.');
        if (safe.Length is > 0 and <= LongestFolderName)
        {
            return safe;
        }

        var start = safe[..Math.Min(safe.Length, LengthBeforeDigest)];
        return $"{start}{Digest.OfLines([name]):x16}";
    }

    private static ScenarioSource OpenSource(string? file, CancellationToken cancellation)
    {
        if (file is null)
        {
            return ScenarioSource.FromResource(typeof(StudyOptions), "comparison.toml");
        }

        if (file == StandardInput)
        {
            // On another thread, since a read that waits for the keyboard cannot be cancelled.
            var reading = Task.Run(
                () => ScenarioSource.FromStream(Console.OpenStandardInput(), NameOf(file)),
                cancellation
            );
            return reading.WaitAsync(cancellation).GetAwaiter().GetResult();
        }

        if (Path.GetFileName(file) == Manifest.FileName)
        {
            return ManifestFile.ReadAsScenario(Path.GetDirectoryName(Path.GetFullPath(file))!);
        }

        return ScenarioSource.FromFile(file);
    }

    private static Scenario ReadWithChanges(ScenarioSource source, ParseResult parsed)
    {
        var changed = parsed.GetValue(Quick) ? source.Thinned() : source;
        foreach (var assignment in Assignments(parsed))
        {
            changed = changed.Set(assignment);
        }

        var scenario = changed.Read();
        var changesPeople = Assignments(parsed).Any(assignment => KeyOf(assignment) is "agents" or "network");
        if (source.IsStored && changesPeople)
        {
            Output.Warn(
                "a manifest gives times in posts, so with another number of people they make another number of years"
            );
        }

        return scenario;
    }

    private static string[] Assignments(ParseResult parsed) => parsed.GetValue(Set) ?? [];

    private static string KeyOf(string assignment) => assignment.Split('=')[0].Trim().ToLowerInvariant();

    [GeneratedRegex(@"[^\w.=-]+")]
    private static partial Regex Unsafe();
}
