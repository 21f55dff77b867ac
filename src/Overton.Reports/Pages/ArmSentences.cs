using Overton.Reports.Text;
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
            Course(),
            Periods(),
            $"Over {Say.Count(_pool[Counter.Pairs], "pair")} of runs, the runaway share changed by "
                + $"{Say.Change(_pool.Difference)} percentage points.",
            arm.PullsLevers ? CostSentences.Means(arm.Costs) : null,
            Excesses(),
            Prevention(),
            Reversal(),
            Backfires(),
            NotStarted(),
            arm.Contrast?.Sentences(),
            StillInForce(),
            Relapses(),
            StillWatching(),
            Knowledge(),
            OutcomeSentences.Outliers(arm),
            OutcomeSentences.Pooling(arm)
        );
        return new ListItem($"{name} {Headline()}.", details, OutcomeSentences.Attitudes(arm));
    }

    /// <summary>What its row of the table leaves out, and a reader should not miss. It may be empty.</summary>
    public string Cautions() =>
        Say.Sentences(
            Excesses(),
            arm.Contrast?.Sentences(),
            NotStarted(),
            StillInForce(),
            StillWatching(),
            Knowledge()
        );

    private string Knowledge() => ArmDefinitions.Knowledge(arm.Scenario, arm.Index);

    private string Headline()
    {
        if (CostSentences.WhereAverted(arm.Costs) is not { } excess)
        {
            return Effect();
        }

        return arm.Costs.AvertsByExcess && !arm.Harms ? excess : $"{Effect()}; it {excess}";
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

    private string Effect()
    {
        if (arm.Contrast is { IsBeyondChance: true } contrast)
        {
            return $"had opposite effects: {contrast.Extremes()}";
        }

        if (_pool.Difference is { Low: > 0 })
        {
            return "made runaway polarization more likely";
        }

        if (_pool.Difference is { High: < 0 })
        {
            var limit = arm.HelpsOnlyInForce ? ", but only in runs that ended with it in force" : "";
            return $"made runaway polarization less likely{limit}";
        }

        if (_pool.Averted > 0 && _pool[Counter.Backfired] > 0)
        {
            var bothWays = $"averted {Say.Count(_pool.Averted, "runaway")} and set off {_pool[Counter.Backfired]}";
            return arm.Contrast is null
                ? $"{bothWays}; these runs cannot tell its net effect"
                : $"{bothWays}, and may have opposite effects: {arm.Contrast.Extremes()}";
        }

        if (arm.Course.PartlyLifted == 0 && _pool.Relapse is { Low: > 0.5 })
        {
            var lifted = arm.IsWatched ? "last lifted" : "lifted";
            return $"showed no lasting effect: most runs that were calm when it was {lifted} relapsed";
        }

        var changed = _pool.Averted + _pool[Counter.Backfired];
        if (changed == 0)
        {
            return "neither averted nor set off a runaway in these runs";
        }

        var verb = _pool.Averted > 0 ? "averted" : "set off";
        return $"{verb} {Say.Count(changed, "runaway")}, but there are too few replicates to rule out chance";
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

    private string? Prevention() =>
        Share(Counter.Prevented, Counter.PreventableAndStarted, "It prevented", "runaways that had not yet begun");

    private string? Reversal() =>
        Share(Counter.Reversed, Counter.ReversibleAndStarted, "It reversed", "runaways that had begun");

    private string? Backfires() =>
        _pool[Counter.Backfired] == 0
            ? null
            : Share(
                Counter.Backfired,
                Counter.CalmAndStarted,
                "It set off a runaway in",
                "runs that would have had none"
            );

    /// <summary>The tables count every pair, so their denominators are larger than those of the sentences.</summary>
    private string? NotStarted()
    {
        var started =
            _pool[Counter.PreventableAndStarted] + _pool[Counter.ReversibleAndStarted] + _pool[Counter.CalmAndStarted];
        var others = _pool[Counter.Pairs] - started;
        if (others == 0 || started == 0)
        {
            return null;
        }

        return $"The counts of prevented, reversed and backfired runs leave out {Say.Count(others, "pair")} "
            + "in which it never started; summary.csv includes them.";
    }

    private string? StillInForce()
    {
        if (!arm.IsTemporary || arm.Course.AvertedInForce == 0)
        {
            return null;
        }

        return $"In {Say.OutOf(arm.Course.AvertedInForce, _pool.Averted)} runs that it kept from ending runaway, "
            + "an intervention was still in force at the end, so they do not show that calm lasts without one.";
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
