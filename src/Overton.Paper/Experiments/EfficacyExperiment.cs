using Overton.Paper.Claims;
using Overton.Reports.Drawing;
using Overton.Studies;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figure 4: how well each intervention prevents and reverses runaway polarization.</summary>
internal static class EfficacyExperiment
{
    public static Experiment Figure4 { get; } =
        Experiment.On("fig4", "Preventing and reversing runaway polarization", Examine);

    private static Finding Examine(Selection study)
    {
        var cost = study.Arm("cost").Pool;
        var attention = study.Arm("attention").Pool;
        var elites = study.Arm("elites").Pool;

        // The arm sets the width to 3, which widens some cells' windows and narrows others.
        var window = study.Arm("window");
        var wider = window.Where(Width, 0, 2.99).Pool;
        var narrower = window.Where(Width, 3.01, 10).Pool;

        Bar[] bars =
        [
            new("cost hike", cost),
            new("window, widened to 3", wider),
            new("window, narrowed to 3", narrower),
            new("balanced attention", attention),
            new("moderate elites", elites),
        ];
        var notes = bars.Select(bar => new Note(
            $"Drop in runaways among pairs whose onset had not come, {bar.Name}",
            Reading.Share(bar.Pool.PreventionEfficacy)
        ));

        // The caption of panel a compares all runs with and without the intervention, so every claim on it does.
        return new Finding(
            Draw(study, bars),
            Place.Interventions,
            ClaimOf("prevent-cost", "A cost hike prevents runaway", "80% to 100%", HighlyEffective, cost.Efficacy),
            ClaimOf(
                "prevent-attention",
                "Balancing attention prevents it",
                "80% to 100%",
                HighlyEffective,
                attention.Efficacy
            ),
            ClaimOf("prevent-elites", "Moderate elites prevent it", "80% to 100%", HighlyEffective, elites.Efficacy),
            ClaimOf("widen", "Widening the window to 3 prevents some", "23%", Share(0.23), wider.Efficacy),
            ClaimOf(
                "narrow",
                "Narrowing it to 3 backfires (rise in runaways)",
                "83%",
                Share(0.83),
                narrower.Efficacy?.Times(-1)
            ),
            ClaimOf("reverse-cost", "A cost hike reverses about half", "52%", Share(0.52), cost.Reversal),
            ClaimOf("reverse-elites", "Moderate elites reverse all", "100%", Always, elites.Reversal),
            ClaimOf("reverse-attention", "Balancing attention reverses none", "0%", Hardly, attention.Reversal),
            ClaimOf("reverse-window", "Changing the window reverses none", "0%", Hardly, window.Pool.Reversal)
        )
        {
            Notes = [.. notes],
        };
    }

    private static Claim ClaimOf(string id, string text, string paper, Criterion criterion, Measure? share) =>
        new(id, text) { Paper = paper, Ours = criterion.AppliedTo(share) };

    private static Figure Draw(Selection study, Bar[] bars)
    {
        IntervalPanel Panel(string title, Func<Pool, Measure?> measure)
        {
            string[] names = [.. bars.Select(bar => bar.Name)];
            var percents = bars.Select(bar => measure(bar.Pool)?.Times(100));
            var series = new Series(Look.SeriesStyle("efficacy", 0, Look.Blue), [.. percents]);
            return new IntervalPanel(title, "Drop in runs that end runaway, %", names, [series], 100) { Bars = true };
        }

        return new Figure(
            "fig4",
            study.Store.Scenario.Name,
            "Pooled over the grid of widths and biases, with 95% intervals. "
                + "Panel a counts all pairs, and b those whose baseline's onset came no later than the intervention.",
            [Panel("a. Prevention", pool => pool.Efficacy), Panel("b. Reversal", pool => pool.Reversal)]
        );
    }

    private sealed record Bar(string Name, Pool Pool);
}
