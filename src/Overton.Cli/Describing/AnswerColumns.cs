using System.Globalization;
using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Cli.Describing;

/// <summary>The tables of the folders that have no manifest, typed by the names of their columns.</summary>
internal static class AnswerColumns
{
    private static readonly ILookup<string, Domain> DomainsByField = Parameters
        .All.Select(setting => KeyValuePair.Create(setting.Key, setting.Domain))
        .Concat(Subgroup.Settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Domain)))
        .Concat(GeneratedNetwork.Settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Domain)))
        .Concat(
            KindRule
                .All.SelectMany(rule => rule.Options)
                .Select(option => KeyValuePair.Create(option.Key, option.Domain))
        )
        .ToLookup(entry => entry.Key, entry => entry.Value);

    public static Dictionary<string, TableFile> TablesIn(FolderKind kind, string folder) =>
        TableFile.Present(
            kind switch
            {
                FolderKind.Threshold => OfThreshold(folder),
                FolderKind.Sensitivity => new() { ["sensitivity"] = Table(folder, OutputFiles.Sensitivity, OfIndices) },
                FolderKind.Search => OfSearch(folder),
                FolderKind.Replay => OfReplay(folder),
                _ => new() { ["claims"] = Table(folder, OutputFiles.Claims, OfClaims) },
            }
        );

    private static TableFile? Table(string folder, string name, Func<Fields, string, ColumnType> typeOf)
    {
        if (TableFile.Find(folder, name) is not { } csv)
        {
            return null;
        }

        var fields = new Fields(csv);
        return TableFile.OfCsv(csv, column => typeOf(fields, column));
    }

    private static ColumnType OfIndices(Fields fields, string column) =>
        column == "key" ? ColumnType.Text : ColumnType.Number;

    private static ColumnType OfClaims(Fields fields, string column) =>
        column is "ours" or "ours_low" or "ours_high" or "band_low" or "band_high"
            ? ColumnType.Number
            : ColumnType.Text;

    private static Dictionary<string, TableFile?> OfThreshold(string folder)
    {
        var answer = TableFile.Find(folder, OutputFiles.Threshold);
        var key = answer is null ? null : new Fields(answer).In("key").FirstOrDefault();
        return new()
        {
            ["threshold"] = Table(folder, OutputFiles.Threshold, TypeOf),
            ["candidates"] = Table(folder, OutputFiles.Candidates, TypeOf),
        };

        ColumnType TypeOf(Fields fields, string column) =>
            column switch
            {
                "key" or "round" => ColumnType.Text,
                "confirmed" or "monotone" => ColumnType.Boolean,
                "replicates_needed" or "runs" => ColumnType.Integer,
                "value" or "threshold" or "clearly_fails" or "clearly_works" or "found" => OfKey(
                    key ?? "",
                    fields.In(column)
                ),
                _ => OfAppraisal(column),
            };
    }

    /// <summary>Any other column of an answer holds numbers.</summary>
    private static ColumnType OfAppraisal(string column) =>
        column switch
        {
            "verdict" or "grade" or "but" => ColumnType.Text,
            "success" or "so_far" or "while_in_force" => ColumnType.Boolean,
            _ when column.EndsWith(AppraisalColumns.ReadingSuffix, StringComparison.Ordinal) => ColumnType.Text,
            _ => ColumnType.Number,
        };

    private static Dictionary<string, TableFile?> OfSearch(string folder) =>
        new()
        {
            ["finalists"] = Table(folder, OutputFiles.Finalists, OfCandidates),
            ["candidates"] = Table(folder, OutputFiles.Candidates, OfCandidates),
            ["pairs"] = Table(folder, OutputFiles.Pairs, (_, column) =>
                column is "finalist" or "other" ? ColumnType.Integer : ColumnType.Text
            ),
        };

    private static ColumnType OfCandidates(Fields fields, string column) =>
        column switch
        {
            "finalist" or "candidate" or "round" or "replicates" => ColumnType.Integer,
            "limits" or "scenario" => ColumnType.Text,
            _ when fields.IsBefore(column, "replicates") => OfKey(column, fields.In(column)),
            _ => OfAppraisal(column),
        };

    private static Dictionary<string, TableFile?> OfReplay(string folder) =>
        new()
        {
            ["runs"] = Table(folder, OutputFiles.Runs, OfRun),
            ["trajectories"] = TableFile.Declared(
                TableFile.Find(folder, OutputFiles.TrajectoriesCsv),
                TableFile.Find(folder, OutputFiles.Trajectories),
                TrajectoryTable.Columns
            ),
            ["posts"] = TableFile.Declared(
                TableFile.Find(folder, OutputFiles.PostsCsv),
                TableFile.Find(folder, OutputFiles.Posts),
                ReplayTables.PostColumns().Columns
            ),
        };

    private static ColumnType OfRun(Fields fields, string column) =>
        column switch
        {
            "run" or "cell" or "replicate" => ColumnType.Integer,
            "arm" or "outcome" => ColumnType.Text,
            _ when fields.IsBefore(column, "outcome") => OfKey(column, fields.In(column)),
            _ when MeasureTable.OfRun.FirstOrDefault(measure => measure.Name == column) is { } measure => TypedColumn
                .Of(RunsTable.ColumnOf(measure))
                .Type,
            _ => ColumnType.Number,
        };

    /// <summary>A key of numbers may hold a word instead, and a search gives times as text if years differ.</summary>
    private static ColumnType OfKey(string key, IEnumerable<string> values)
    {
        var domains = DomainsByField[key.Split('.')[^1]].ToList();
        var holdsNumbers = domains.Exists(domain => domain is NumberDomain or TimeDomain);
        if (!holdsNumbers || values.Any(value => !double.TryParse(value, CultureInfo.InvariantCulture, out _)))
        {
            return ColumnType.Text;
        }

        var isWhole = domains.TrueForAll(domain => domain is TimeDomain or NumberDomain { Whole: true });
        return isWhole ? ColumnType.Integer : ColumnType.Number;
    }

    /// <summary>A small table, read whole.</summary>
    private sealed class Fields(string csv)
    {
        private readonly List<string> _header = TableFile.HeaderOf(csv);
        private readonly List<string[]> _rows = [.. Csv.Read(csv).Skip(1)];

        public bool IsBefore(string column, string other) => _header.IndexOf(column) < _header.IndexOf(other);

        /// <summary>Those that are not empty.</summary>
        public IEnumerable<string> In(string column) =>
            _rows.Select(row => row.ElementAtOrDefault(_header.IndexOf(column)) ?? "").Where(text => text.Length > 0);
    }
}
