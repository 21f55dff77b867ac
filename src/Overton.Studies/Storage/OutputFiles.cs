using System.Text;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>The one list of the files that commands write, and the way into a folder that will hold them.</summary>
internal static class OutputFiles
{
    public const string Runs = "runs.csv";
    public const string RunsParquet = "runs.parquet";
    public const string Cells = "cells.csv";
    public const string Effects = "effects.csv";
    public const string Summary = "summary.csv";
    public const string Scorecard = "scorecard.csv";
    public const string GroupScorecard = "scorecard-groups.csv";
    public const string Verdicts = "verdicts.csv";
    public const string Groups = "groups.csv";
    public const string People = "people.csv";
    public const string PeopleParquet = "people.parquet";
    public const string Trajectories = "trajectories.parquet";
    public const string TrajectoriesCsv = "trajectories.csv";
    public const string Series = "series.csv";
    public const string SeriesParquet = "series.parquet";
    public const string GroupSeries = "series-groups.csv";
    public const string GroupSeriesParquet = "series-groups.parquet";
    public const string Posts = "posts.parquet";
    public const string PostsCsv = "posts.csv";
    public const string Threshold = "threshold.csv";
    public const string Candidates = "candidates.csv";
    public const string Finalists = "finalists.csv";
    public const string FinalistScenarios = "finalists";
    public const string Pairs = "pairs.csv";
    public const string Sensitivity = "sensitivity.csv";
    public const string Claims = "claims.csv";
    public const string Page = "report.html";
    public const string Figures = "figures";
    public const string Question = "overton-question.json";

    /// <summary>Each marks a folder in which one command has finished, and no other may replace its page.</summary>
    private static readonly string[] Answers = [Threshold, Sensitivity, Finalists, Claims];

    private static readonly string[] SinceFormat3 =
    [
        Scorecard,
        GroupScorecard,
        Verdicts,
        GroupSeries,
        GroupSeriesParquet,
    ];

    /// <summary>Format 1 had no PDFs, so one that lies beside its figures is the user's own.</summary>
    private static readonly string[] FirstFigureEndings = [".svg", ".png", ".csv"];
    private static readonly string[] FigureEndings = [.. FirstFigureEndings, ".pdf"];

    /// <summary>Format 1 kept no ledger, so its files are known by their names and by how they begin.</summary>
    private static readonly Dictionary<string, string> Beginnings = new()
    {
        [Runs] = "run,cell,arm,replicate,",
        [RunsParquet] = "PAR1",
        [Cells] = "cell,arm,",
        [Effects] = "cell,arm,",
        [Summary] = "arm,runs,consensus,",
        [People] = "network,person,id",
        [Trajectories] = "PAR1",
        [PeopleParquet] = "PAR1",
        [Series] = "cell,arm,",
        [SeriesParquet] = "PAR1",
        [Threshold] = "key,target,threshold,",
        [Candidates] = "round,value,runs,",
        [Sensitivity] = "key,first_order,",
        [Claims] = "experiment,id,claim,",
        [Page] = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:;
            """,
    };

    public static List<string> TablesOf(Scenario scenario)
    {
        List<string> names = [Runs, RunsParquet, Cells, Effects, Summary, Scorecard, Verdicts];
        if (scenario.Model.GroupNames.Count > 0)
        {
            names.AddRange(Groups, GroupScorecard);
        }

        if (scenario.NetworkFiles.Any())
        {
            names.AddRange(People, PeopleParquet);
        }

        if (scenario.Series is not null)
        {
            names.AddRange(Series, SeriesParquet);
        }

        if (scenario is { Series: not null, Model.GroupNames.Count: > 0 })
        {
            names.AddRange(GroupSeries, GroupSeriesParquet);
        }

        if (scenario.Trajectories is not null)
        {
            names.Add(Trajectories);
        }

        return names;
    }

    /// <summary>Without those that an older folder lacks, where a file of that name would be the user's own.</summary>
    public static List<string> TablesIn(ResultsFolder folder)
    {
        var names = TablesOf(folder.Manifest.Scenario);
        try
        {
            var written = Ledger.Read(folder.Path, _ => []).Names;
            return [.. names.Except(SinceFormat3.Except(written))];
        }
        catch (InputException)
        {
            return [.. names.Except(SinceFormat3)];
        }
    }

    public static IEnumerable<string> OfFigure(string id) => OfFigure(id, FigureEndings);

    /// <summary>Refuses, and changes nothing, if writing one of these would lose a file that is not ours.</summary>
    public static void RequireFree(string folder, IReadOnlyList<string> names) =>
        OutputFolder.RequireFree(folder, names, FindUnlisted);

    /// <summary>Waits its turn, since others only write here for as long as a report takes.</summary>
    public static OutputFolder Open(string folder, CancellationToken cancellation) =>
        new(folder, FindUnlisted, TimeSpan.MaxValue, cancellation);

    /// <summary>
    /// For a command that keeps studies in subfolders, and holds the folder until it has written these files.
    /// </summary>
    public static OutputFolder OpenAboveStudies(
        string folder,
        IReadOnlyList<string> names,
        CancellationToken cancellation
    )
    {
        RequireNoOtherResults(folder, names);
        RequireFree(folder, names);
        var outputs = new OutputFolder(folder, FindUnlisted, TimeSpan.Zero, cancellation);
        try
        {
            // Another command may have begun here before the lock was ours.
            RequireNoOtherResults(folder, names);
            return outputs;
        }
        catch
        {
            outputs.Dispose();
            throw;
        }
    }

    /// <summary>Keeps questions out while a study begins here, and is refused while one is being answered.</summary>
    public static OutputFolder OpenForNewStudy(string folder, CancellationToken cancellation) =>
        new(folder, FindUnlisted, TimeSpan.Zero, cancellation);

    public static List<string> AnswersIn(string folder) =>
        [.. Answers.Where(name => File.Exists(Path.Combine(folder, name)))];

    private static void RequireNoOtherResults(string folder, IReadOnlyList<string> names)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder) || HasManifest(folder))
        {
            throw InputException.In(folder, "this is not a folder, or holds a study of its own; use another");
        }

        // A replay leaves trajectories, and no manifest.
        var found = AnswersIn(folder);
        found.AddRange(File.Exists(Path.Combine(folder, Trajectories)) ? [Trajectories] : []);
        if (found.Count > 0 && !found.Exists(names.Contains))
        {
            throw InputException.In(
                folder,
                $"it holds another command's results ({found[0]}), and was left as it is; use another folder"
            );
        }
    }

    private static IEnumerable<string> OfFigure(string id, string[] endings) =>
        endings.Select(ending => $"{Figures}/{id}{ending}");

    private static IEnumerable<string> FindUnlisted(string folder)
    {
        if (!HoldsStudies(folder))
        {
            return [];
        }

        var tables = Beginnings.Keys.Where(name => Begins(Path.Combine(folder, name), Beginnings[name]));
        var figureFolder = Path.Combine(folder, Figures);
        var figureTables = Directory.Exists(figureFolder) ? Directory.GetFiles(figureFolder, "*.csv") : [];
        var figures = figureTables
            .Where(table => Begins(table, "panel,"))
            .SelectMany(table => OfFigure(Path.GetFileNameWithoutExtension(table), FirstFigureEndings))
            .Where(name => File.Exists(Path.Combine(folder, name)));
        return tables.Concat(figures);
    }

    /// <summary>
    /// Itself, or in the places where a threshold search, a sensitivity study or a reproduction keeps them.
    /// </summary>
    private static bool HoldsStudies(string folder)
    {
        var paperStudies = Path.Combine(folder, "studies");
        List<string> places = [folder, Path.Combine(folder, "scan"), Path.Combine(folder, "study")];
        places.AddRange(Directory.Exists(paperStudies) ? Directory.GetDirectories(paperStudies) : []);
        return places.Exists(HasManifest);
    }

    private static bool HasManifest(string folder) => File.Exists(Path.Combine(folder, Manifest.FileName));

    private static bool Begins(string path, string beginning)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        var expected = Encoding.UTF8.GetBytes(beginning);
        var found = new byte[expected.Length];
        using var file = Disk.OpenRead(path);
        file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false);
        return found.SequenceEqual(expected);
    }
}
