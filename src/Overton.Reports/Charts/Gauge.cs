using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Reports.Charts;

/// <summary>A quantity as figures show it: its levels and its changes, with shares in percent and points.</summary>
internal sealed record Gauge(RunStore Store, Quantity Quantity)
{
    public double Factor => Quantity.IsShare ? 100 : 1;

    /// <summary>"runaway share", or "extremity".</summary>
    public string Name => VerdictWords.NameOf(Quantity) + (Quantity.IsOutcome ? " share" : "");

    public string Title => Quantity.IsOutcome ? $"{Quantity.Label} runs" : Quantity.Label;

    public string LevelLabel => Title + (Quantity.IsShare ? ", %" : "");

    public string ChangeLabel => $"Change in {Name}{(Quantity.IsShare ? ", points" : "")}";

    /// <summary>What a change below 0 means.</summary>
    public string Fall =>
        Quantity.IsOutcome
            ? $"fewer runs end {(Quantity == Quantity.Runaway ? "in runaway" : Quantity.Name)} than in the baseline"
            : $"the measure of {Name} ends lower than in the baseline";

    /// <summary>The title, and what it means in a few words.</summary>
    public string InBrief => $"{Title}: {new Terms(Store.Scenario).InBrief(Quantity)}.";

    /// <summary>A sentence for the caption of a measure's figure.</summary>
    public static string DefinitionOf(TopicMeasure measure, Scenario scenario) =>
        $"It shows {new Terms(scenario).InFull(Quantity.Of(measure))}. Of several topics, the highest counts.";

    /// <summary>Of what the study is judged by.</summary>
    public static Gauge Of(RunStore store) => new(store, store.Scenario.JudgedBy);

    public Measure? Level(IEnumerable<int> cells, int arm)
    {
        var pool = Store.PoolOf(cells, arm, Quantity.IsOutcome ? null : Measurand.Of(Quantity));
        var level = Quantity switch
        {
            { IsOutcome: false } => pool.Mean,
            _ when Quantity == Quantity.Runaway => pool.Runaway,
            _ => pool.Share(Outcome.Consensus) is var (calm, low, high)
                ? new Measure(1 - calm, 1 - high, 1 - low)
                : null,
        };
        return level?.Times(Factor);
    }

    /// <summary>From the baseline, by pairs. Equal differences have no width, and a lone one no bounds.</summary>
    public Measure? Change(IEnumerable<int> cells, int arm)
    {
        var runs = Store.PairsOf(cells, arm);
        if (Quantity.IsOutcome)
        {
            return runs.Pool(outcome: Quantity).Difference?.Times(Factor);
        }

        var difference = runs.Differences([Quantity])[0];
        if (difference.Mean is not { } mean)
        {
            return null;
        }

        var reach = difference.Units > 1 ? 0 : double.PositiveInfinity;
        return (difference.Interval ?? new Measure(mean, mean - reach, mean + reach)).Times(Factor);
    }
}
