using Overton.Measures;
using Overton.Studies.Statistics;

namespace Overton.Studies.Judging;

/// <summary>What an arm did to people, by six measures and by the one that the study is judged by.</summary>
internal sealed class Scorecard
{
    public Scorecard(PairedRuns runs, Quantity judgedBy)
    {
        var quantities = QuantitiesWith(judgedBy);
        var comparisons = quantities.Count - 1;
        var differences = runs.Differences(quantities, comparisons);
        var mayBeRedefined = false;
        var hasHidden = false;
        foreach (var pair in runs.Pairs)
        {
            if (pair is ({ } run, { } baseline))
            {
                Pairs++;
                OlderPairs += run.HasEveryMeasure && baseline.HasEveryMeasure ? 0 : 1;
                mayBeRedefined |= run.UntouchedTopics.Count > 0;
                hasHidden |= run.ValueOf(LeverCosts.Hidden) > 0;
            }
        }

        var untouched = mayBeRedefined ? runs.Seen(run => run.Untouched).Differences(quantities, comparisons) : null;
        var scores = differences.ConvertAll(difference => new Score(difference)
        {
            IsAbsent = difference.Pairs == 0 && OlderPairs > 0,
        });
        Scores = [.. scores.Select((score, index) => Checked(score, untouched?[index]))];
        Judged = Scores.Single(score => score.Quantity == judgedBy);

        Score Checked(Score score, Difference? ofFreePeople)
        {
            var free = ofFreePeople is null ? null : new Score(ofFreePeople);
            var witness = (score.Quantity.Row as TopicMeasure)?.Witness;
            var mustAgree =
                witness is not null && (mayBeRedefined || hasHidden)
                    ? scores.Single(other => other.Quantity.Name == witness)
                    : free;
            var isByDefinition = score.Sign != 0 && mustAgree is { IsAbsent: false } && mustAgree.Sign != score.Sign;
            return score with { Untouched = free, IsByDefinition = isByDefinition };
        }
    }

    public IReadOnlyList<Score> Scores { get; }

    public Score Judged { get; }

    public long Pairs { get; }

    /// <summary>Those with a run that was stored before the scorecard was measured.</summary>
    public long OlderPairs { get; }

    public static List<Quantity> QuantitiesWith(Quantity judgedBy) => [.. Quantity.Scorecard.Union([judgedBy])];

    /// <summary>The other measures that clearly rose, or fell, corrected for their number.</summary>
    public List<Quantity> OthersThatMoved(int sign) =>
        [
            .. Scores
                .Where(score => score != Judged && score.CorrectedSign == sign && !score.IsByDefinition)
                .Select(score => score.Quantity),
        ];
}
