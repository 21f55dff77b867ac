using Overton.Reports.Text;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>What an arm did, compared with the baseline.</summary>
internal sealed class ArmSentences(ArmRuns arm)
{
    private const int MostCellsNamed = 3;

    private readonly Pool _pool = arm.Pool;

    public ListItem Item()
    {
        var name = $"“{arm.Name}”";
        if (_pool[Counter.Runs] == 0)
        {
            return new ListItem($"{name} has no finished run yet.", "");
        }

        if (_pool[Counter.Started] == 0)
        {
            return new ListItem($"{name} never started.", $"{Course()} These runs say nothing of its effect.");
        }

        if (_pool[Counter.Pairs] == 0)
        {
            return new ListItem($"{name} has no run whose baseline has finished yet.", Course());
        }

        var details = Say.Sentences(
            new VerdictSentences(arm.Verdict).All(),
            arm.ByCell.Text(),
            Addition(),
            Course(),
            Periods(),
            arm.PullsLevers ? CostSentences.Means(arm.Costs) : null,
            Excesses(),
            Relapses(),
            StillWatching(),
            Knowledge(),
            OutcomeSentences.Outliers(arm),
            OutcomeSentences.Pooling(arm)
        );
        return new ListItem($"{name}: {arm.Verdict.Text}.", details, OutcomeSentences.Attitudes(arm));
    }

    /// <summary>What its row of the table leaves out, and a reader should not miss. It may be empty.</summary>
    public string Cautions() =>
        Say.Sentences(
            arm.Verdict.Grade == Grade.OppositeEffects || arm.Verdict.Runs.Units.Points is not null
                ? arm.ByCell.Text()
                : null,
            Addition(),
            _pool[Counter.Started] > 0 && _pool[Counter.Started] < _pool[Counter.Runs] ? Course() : null,
            StillWatching(),
            Knowledge()
        );

    private string Knowledge() => ArmDefinitions.Knowledge(arm.Scenario, arm.Index);

    private string? Addition()
    {
        if (arm.Addition() is not ({ } part, { Judged.Difference.Pairs: > 0 } verdict))
        {
            return null;
        }

        var subject = Say.MeanOf(arm.Scenario.JudgedBy);
        return $"It is “{part}” with more added. Against that arm, the {subject} went "
            + $"{Amounts.Movement(verdict.Judged.Difference)}, and the verdict is: {verdict.Text}.";
    }

    private string? Excesses()
    {
        var sentence = CostSentences.Excesses(arm.Costs);
        if (sentence is null || arm.Cells.Count == 1)
        {
            return sentence;
        }

        var cells = arm.NameCellsWithExcess();
        var named = string.Join("; ", cells.Take(MostCellsNamed));
        var others = cells.Count > MostCellsNamed ? $"; and {cells.Count - MostCellsNamed} more" : "";
        return $"{sentence} That happened in {Say.OutOf(cells.Count, arm.Cells.Count)} cells: {named}{others}.";
    }

    private string Course()
    {
        var started = Say.OutOf(_pool[Counter.Started], _pool[Counter.Runs]);
        if (arm.IsPolicy)
        {
            return $"It changed the platform in {started} runs.";
        }

        var lifted = _pool[Counter.Lifted];
        var partly = arm.Course.PartlyLifted;
        if (arm.IsWatched && lifted > 0)
        {
            var what = arm.HasParts ? "had a part lifted" : "was lifted";
            var end = arm.HasParts
                ? "a part was in force at the end"
                : "it had started again and was in force at the end";
            var course = $"It started in {started} runs and {what} at least once in {lifted}.";
            return partly == 0 ? course : $"{course} In {partly:N0} of those, {end}.";
        }

        if (partly == 0)
        {
            return $"It started in {started} runs and was lifted in {lifted}.";
        }

        return $"It started in {started} runs and was wholly lifted in {lifted - partly}. "
            + $"In {Say.Count(partly, "run")}, one part was lifted but another was in force at the end.";
    }

    /// <summary>Null where the arm's definition already tells.</summary>
    private string? Periods()
    {
        var most = arm.Course.MostStarts;
        var canRestart = arm.IsWatched && arm.IsTemporary;
        if (!canRestart || arm.Course.FewestStarts is not { } fewest)
        {
            return null;
        }

        var range = fewest == most ? Say.Count(most, "period") : $"{fewest:N0} to {most:N0} periods";
        return $"Where it started, a run had {range} in force{(arm.HasParts ? ", over all its parts" : "")}.";
    }

    /// <summary>Such a rule's last lifting may come just before the end, which leaves no time for a relapse.</summary>
    private string? StillWatching() =>
        arm.Course.WatchesToEnd && _pool[Counter.CalmWhenLifted] > _pool[Counter.Relapsed]
            ? "A watched rule could start again up to the end, so runs that did not relapse do not show that calm "
                + "lasts without it; an earlier until would test that."
            : null;

    private string? Relapses()
    {
        var lifting = arm switch
        {
            { IsWatched: true, HasParts: false } => "After it was last lifted,",
            { IsWatched: false, Course.PartlyLifted: 0 } => "After it was lifted,",
            _ => "After the last lifting of any part,",
        };
        if (Share(Counter.Relapsed, Counter.CalmWhenLifted, lifting, "calm runs relapsed") is not { } relapses)
        {
            return null;
        }

        // Where cells differ in their number of people, a mean in posts is no number of years.
        if (_pool.TimeToRelapse is not { } posts || arm.Scenario.VariesAgents)
        {
            return relapses;
        }

        var years = posts.Times(Say.InYears(1, arm.Scenario.Model.Agents));
        return $"{relapses} On average that took {Say.WithInterval(years)} years.";
    }

    private string? Share(Counter part, Counter whole, string before, string after) =>
        _pool.Share(part, whole) is { } share
            ? $"{before} {Say.OutOf(_pool[part], _pool[whole])} {after}: {Say.Percent(share)}."
            : null;
}
