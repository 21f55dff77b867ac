using Overton.Cli.Describing;
using Overton.Studies.Storage;

namespace Overton.Cli.Json;

/// <summary>What a command has found, as data.</summary>
internal sealed record Reply(object Answer)
{
    public FolderKind? Kind { get; init; }

    public string? Folder { get; init; }

    public string? Page { get; init; }

    public IReadOnlyDictionary<string, TableFile> Tables { get; init; } = new Dictionary<string, TableFile>();

    /// <summary>For any folder but a study's.</summary>
    public static Reply About(FolderKind kind, string folder, object answer) =>
        new(answer)
        {
            Kind = kind,
            Folder = folder,
            Page = TableFile.Find(folder, OutputFiles.Page),
            Tables = AnswerColumns.TablesIn(kind, folder),
        };

    /// <summary>Without its tables and page, which may be older than its runs.</summary>
    public static Reply AboutRuns(ResultsFolder study, object answer) =>
        new(answer) { Kind = FolderKind.Study, Folder = study.Path };

    /// <summary>The answer gains the pooled verdicts and scores.</summary>
    public static Reply AboutStudy(ResultsFolder study, object answer, bool withPage = true)
    {
        var tables = StudyColumns.TablesIn(study);
        return AboutRuns(study, JsonText.Merge(answer, new PooledRows(study.Design.Grid, tables))) with
        {
            Page = withPage ? TableFile.Find(study.Path, OutputFiles.Page) : null,
            Tables = tables,
        };
    }
}
