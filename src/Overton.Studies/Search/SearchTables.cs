using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Search;

/// <summary>Writes a search's tables, and each finalist as a scenario.</summary>
internal sealed class SearchTables(Scenario scenario, SearchAnswer answer)
{
    private readonly SearchQuestion _question = scenario.Search!;

    public static IReadOnlyList<string> FilesOf(SearchQuestion question) =>
        [
            OutputFiles.Finalists,
            OutputFiles.Candidates,
            OutputFiles.Pairs,
            .. Enumerable.Range(1, question.Finalists).Select(ScenarioFileOf),
        ];

    public static string ScenarioFileOf(int finalist) => $"{OutputFiles.FinalistScenarios}/finalist-{finalist}.toml";

    public void Write(OutputFolder folder)
    {
        var keys = _question.Keys.Select(searched => searched.Key.Name).ToList();
        var columns = GoalColumns();
        WriteFinalists(folder, keys, columns);
        WriteCandidates(folder, keys, columns);
        WritePairs(folder);
        WriteScenarios(folder);
    }

    /// <summary>By key, as in finalists.csv.</summary>
    public Dictionary<string, object> ValuesOf(Finalist finalist) =>
        _question
            .Keys.Index()
            .ToDictionary(key => key.Item.Key.Name, key => Plain(finalist.Searched.Values[key.Index]));

    /// <summary>By their columns in finalists.csv.</summary>
    public Dictionary<string, Measure> ByColumn(IReadOnlyList<Measure> estimates) =>
        GoalColumns().ToDictionary(column => column.Name, column => estimates[column.Goal]);

    private static string Reading(int sign) =>
        sign switch
        {
            < 0 => "lower",
            > 0 => "higher",
            _ => "cannot tell",
        };

    /// <summary>Goals on one quantity share a column, unless one takes its highest cell and one its lowest.</summary>
    private List<GoalColumn> GoalColumns()
    {
        List<GoalColumn> columns = [];
        foreach (var (index, goal) in _question.Goals.Index())
        {
            var takesLowest = goal.IsFloor && _question.Judge == Judge.Worst;
            var name = takesLowest ? $"{goal.Quantity.Name}_lowest" : goal.Quantity.Name;
            if (!columns.Exists(column => column.Name == name))
            {
                columns.Add(new GoalColumn(name, index));
            }
        }

        return columns;
    }

    private void WriteFinalists(OutputFolder folder, List<string> keys, List<GoalColumn> columns)
    {
        var estimates = columns.SelectMany(column => IntervalColumns.Names(column.Name));
        List<object?[]> rows = [];
        foreach (var finalist in answer.Finalists)
        {
            rows.Add([
                finalist.Number,
                finalist.Searched.Number,
                .. finalist.Searched.Values.Select(Plain),
                _question.FreshReplicates,
                .. columns.SelectMany(column => IntervalColumns.Values(finalist.AsCounted[column.Goal])),
                Words.Of(finalist.Standing),
                ScenarioFileOf(finalist.Number),
                finalist.IsSuccess,
                .. columns.SelectMany(column => IntervalColumns.Values(finalist.Confirmed[column.Goal])),
                .. AppraisalColumns.Of(finalist.Appraisal?.Verdict, scenario.JudgedBy).Values,
            ]);
        }

        string[] header =
        [
            "finalist",
            "candidate",
            .. keys,
            "replicates",
            .. estimates,
            "limits",
            "scenario",
            "success",
            .. columns.SelectMany(column => IntervalColumns.Names(column.StrictName)),
            .. AppraisalColumns.Of(verdict: null, scenario.JudgedBy).Keys,
        ];
        Csv.Write(folder, OutputFiles.Finalists, header, rows);
    }

    private void WriteCandidates(OutputFolder folder, List<string> keys, List<GoalColumn> columns)
    {
        List<object?[]> rows = [];
        foreach (var candidate in answer.Tried)
        {
            rows.Add([
                candidate.Number,
                candidate.FirstRound,
                .. candidate.Values.Select(Plain),
                candidate.Replicates,
                .. columns.Select(object? (column) => Csv.Rounded(candidate.AsCounted[column.Goal])),
                .. columns.Select(object? (column) => Csv.Rounded(candidate.Estimates[column.Goal])),
            ]);
        }

        string[] header =
        [
            "candidate",
            "round",
            .. keys,
            "replicates",
            .. columns.Select(column => column.Name),
            .. columns.Select(column => column.StrictName),
        ];
        Csv.Write(folder, OutputFiles.Candidates, header, rows);
    }

    private void WritePairs(OutputFolder folder)
    {
        List<object?[]> rows = [];
        foreach (var pair in answer.Pairs)
        {
            rows.Add([pair.First, pair.Second, .. pair.AsCounted.Select(Reading)]);
        }

        string[] header = ["finalist", "other", .. _question.Objectives.Select(goal => goal.Quantity.Name)];
        Csv.Write(folder, OutputFiles.Pairs, header, rows);
    }

    /// <summary>With copies of the files that they name, which they find by digest.</summary>
    private void WriteScenarios(OutputFolder folder)
    {
        folder.Renew(OutputFiles.FinalistScenarios);
        foreach (var finalist in answer.Finalists)
        {
            folder.Write(ScenarioFileOf(finalist.Number), ScenarioWriter.ToToml(finalist.Scenario));
        }

        var beside = folder.PathOf(OutputFiles.FinalistScenarios);
        foreach (var network in scenario.NetworkFiles)
        {
            network.CopyInto(beside);
        }

        foreach (var people in scenario.PeopleFiles)
        {
            people.CopyInto(beside);
        }
    }

    /// <summary>Times are in posts, as in every table, unless cells differ in what a year is.</summary>
    private object Plain(object value) =>
        scenario.Canonical(value) switch
        {
            double number => number,
            ModelTime { Unit: TimeUnit.Post } time => (long)time.Amount,
            _ => Domain.Format(value),
        };

    private sealed record GoalColumn(string Name, int Goal)
    {
        public string StrictName => Name + StrictValue.Suffix;
    }
}
