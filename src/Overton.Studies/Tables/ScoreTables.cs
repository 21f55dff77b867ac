using Overton.Measures;
using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Judging;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;

namespace Overton.Studies.Tables;

/// <summary>
/// Writes scorecard.csv, scorecard-groups.csv and verdicts.csv. Each has its rows by cell, and then pooled.
/// </summary>
internal static class ScoreTables
{
    private static readonly Quantity[] CostsOfGroup =
    [
        Quantity.Of(LeverCosts.Removed),
        Quantity.Of(LeverCosts.Silenced),
        Quantity.Of(LeverCosts.Planted),
    ];

    public static void Write(RunStore store, OutputFolder folder, CancellationToken cancellation)
    {
        var grid = store.Grid;
        var places = PlacesIn(store, cancellation);
        ScoreColumns(grid, byGroup: false).WriteCsv(folder, OutputFiles.Scorecard, places.SelectMany(ScoreRows));
        VerdictColumns(grid).WriteCsv(folder, OutputFiles.Verdicts, places.Select(VerdictRowOf));
        if (grid.Scenario.Model.GroupNames.Count > 0)
        {
            ScoreColumns(grid, byGroup: true)
                .WriteCsv(folder, OutputFiles.GroupScorecard, places.SelectMany(GroupRows));
        }

        IEnumerable<ScoreRow> ScoreRows(Place place)
        {
            var scorecard = place.Cell is null
                ? store.VerdictOf(place.Arm).Scorecard
                : new(place.Runs, grid.Scenario.JudgedBy);
            return scorecard.Scores.Select(score => new ScoreRow(place, null, score));
        }

        VerdictRow VerdictRowOf(Place place) =>
            new(place, place.Cell is null ? store.VerdictOf(place.Arm) : new(place.Runs, grid.Scenario.JudgedBy));

        IEnumerable<ScoreRow> GroupRows(Place place) =>
            grid.Scenario.Model.GroupNames.SelectMany(
                (name, group) =>
                    ScoresOfGroup(place.Runs, group, grid.Scenario.JudgedBy)
                        .Select(score => new ScoreRow(place, name, score))
            );
    }

    /// <summary>The scorecard among a group's members, and then its costs. None if it never had members.</summary>
    public static List<Score> ScoresOfGroup(PairedRuns runs, int group, Quantity judgedBy)
    {
        if (!runs.Pairs.Any(pair => pair.Run?.Groups[group].People > 0))
        {
            return [];
        }

        var members = runs.AmongGroup(group);
        var scorecard = new Scorecard(members, judgedBy);
        var isAbsent = scorecard.Pairs == 0 && runs.Pairs.Any(pair => pair is ({ }, { }));
        var scores = scorecard.Scores.Concat(members.Differences(CostsOfGroup).Select(cost => new Score(cost)));
        return [.. scores.Select(score => score with { IsAbsent = isAbsent })];
    }

    public static ColumnSet<ScoreRow> ScoreColumns(Grid grid, bool byGroup)
    {
        var columns = PlaceColumns<ScoreRow>(grid, row => row.Place);
        if (byGroup)
        {
            columns.Add("group", typeof(string), row => row.Group);
        }

        columns.Add("measure", typeof(string), row => row.Score.Quantity.Name);
        columns.AddRounded("baseline", row => row.Score.Difference.Subtracted);
        columns.AddRounded("value", row => row.Score.Difference.Value);
        columns.AddRounded("difference", row => row.Score.Difference.Mean);
        columns.AddRounded("difference_low", row => row.Score.Difference.Interval?.Low);
        columns.AddRounded("difference_high", row => row.Score.Difference.Interval?.High);
        columns.Add("reading", typeof(string), row => row.Score.Reading);
        columns.Add("pairs", typeof(long), row => row.Score.Difference.Pairs);
        if (!byGroup)
        {
            columns.AddFlag("by_definition", row => row.Score.IsByDefinition);
        }

        return columns;
    }

    public static ColumnSet<VerdictRow> VerdictColumns(Grid grid)
    {
        var columns = PlaceColumns<VerdictRow>(grid, row => row.Place);
        columns.Add("judged_by", typeof(string), _ => grid.Scenario.JudgedBy.Name);
        columns.Add("verdict", typeof(string), row => row.Verdict.Text);
        columns.Add("grade", typeof(string), row => Words.Of(row.Verdict.Grade));
        columns.Add("but", typeof(string), row => NamesOf(row.Verdict.Worse));
        columns.AddFlag("so_far", row => row.Verdict.IsSoFar);
        columns.AddFlag("while_in_force", row => row.Verdict.IsWhileInForce);
        return columns;

        static string? NamesOf(IReadOnlyList<Quantity> worse) =>
            worse.Count == 0 ? null : string.Join(' ', worse.Select(quantity => quantity.Name));
    }

    private static ColumnSet<TRow> PlaceColumns<TRow>(Grid grid, Func<TRow, Place> placeOf)
    {
        var columns = new ColumnSet<TRow>();
        columns.Add("cell", typeof(int), row => placeOf(row).Cell + 1);
        columns.Add("arm", typeof(string), row => grid.Scenario.Arms[placeOf(row).Arm].Name);
        columns.AddSweptKeys(grid, row => placeOf(row).SweptValues);
        return columns;
    }

    private static IEnumerable<Place> PlacesIn(RunStore store, CancellationToken cancellation)
    {
        var grid = store.Grid;
        var arms = Enumerable.Range(1, grid.Arms - 1).ToList();
        foreach (var cell in arms.Count == 0 ? [] : grid.AllCells)
        {
            cancellation.ThrowIfCancellationRequested();
            var values = grid.PlainValuesOf(cell);
            foreach (var arm in arms)
            {
                yield return new Place(cell, arm, values, store.PairsOf([cell], arm).Held());
            }
        }

        foreach (var arm in arms)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return new Place(Cell: null, arm, SweptValues: null, store.VerdictOf(arm).Runs);
        }
    }

    public sealed record Place(int? Cell, int Arm, object[]? SweptValues, PairedRuns Runs);

    public sealed record ScoreRow(Place Place, string? Group, Score Score);

    public sealed record VerdictRow(Place Place, Verdict Verdict);
}
