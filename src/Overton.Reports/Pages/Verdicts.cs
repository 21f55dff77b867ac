using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>An arm's effect in a word or two. docs/statistics.md defines each.</summary>
internal static class Verdicts
{
    /// <summary>The shares of pairs from which an arm is said to help partly, and fully.</summary>
    private const double Partly = 0.2;
    private const double Fully = 0.8;

    public static Tag Of(ArmRuns arm) => WithCosts(OfEffect(arm), arm.Costs, arm.Harms);

    /// <summary>For the pairs of one cell.</summary>
    public static Tag Of(Pool pool, LeverCosts costs) =>
        WithCosts(Of(pool), costs, harms: pool.Difference is { Low: > 0 });

    /// <summary>Calm that came with most of the discourse taken away is never tagged as good.</summary>
    private static Tag WithCosts(Tag effect, LeverCosts costs, bool harms)
    {
        if (costs.ExcessesWhereAverted.Count == 0)
        {
            return effect;
        }

        var excess = CostSentences.Does(costs.ExcessesWhereAverted);
        if (costs.AvertsByExcess && !harms)
        {
            var isEverywhere = costs.ExcessesWhereAverted.Count == costs.Averted;
            return new Tag(isEverywhere ? excess : $"often {excess}", "bad");
        }

        var tone = effect.Tone == "good" ? "mixed" : effect.Tone;
        return new Tag($"{effect.Text}; at times {excess}", tone);
    }

    /// <summary>The verdict on its pool, unless its cells or its liftings make that misleading.</summary>
    private static Tag OfEffect(ArmRuns arm)
    {
        if (arm.Contrast is { IsBeyondChance: true })
        {
            return new Tag("opposite effects", "mixed");
        }

        if (arm.Contrast is not null && arm.Pool.Difference is { Low: <= 0, High: >= 0 })
        {
            return new Tag("opposite effects, unsure", "");
        }

        var verdict = Of(arm.Pool);
        return arm.HelpsOnlyInForce ? verdict with { Text = $"{verdict.Text} while in force" } : verdict;
    }

    /// <summary>Only an interval that leaves out 0 earns a verdict of help or harm.</summary>
    private static Tag Of(Pool pool)
    {
        if (pool[Counter.Runs] > 0 && pool[Counter.Started] == 0)
        {
            return new Tag("never started", "");
        }

        return pool.Difference switch
        {
            null => new Tag("no pairs yet", ""),
            { Low: > 0 } => new Tag("backfires", "bad"),
            { High: < 0 } => OfHelp(pool),
            _ when pool.Averted > 0 && pool[Counter.Backfired] > 0 => new Tag("unclear, both ways", ""),
            _ when pool.Averted > 0 || pool[Counter.Backfired] > 0 => new Tag("unclear", ""),
            _ => new Tag("none seen", ""),
        };
    }

    private static Tag OfHelp(Pool pool)
    {
        Help[] ways =
        [
            new("prevents", pool[Counter.Prevented] / pool[Counter.PreventableAndStarted]),
            new("reverses", pool[Counter.Reversed] / pool[Counter.ReversibleAndStarted]),
        ];
        var helps = ways.Where(help => help.Share >= Partly).ToList();
        if (helps.Count == 0)
        {
            return new Tag("helps a little", "mixed");
        }

        var verbs = helps.Select(help => help.Share >= Fully ? help.Verb : $"partly {help.Verb}");
        return new Tag(string.Join(", ", verbs), helps.Exists(help => help.Share >= Fully) ? "good" : "mixed");
    }

    /// <summary>The share is NaN, and so reaches no level, where no pair could be helped in this way.</summary>
    private sealed record Help(string Verb, double Share);
}
