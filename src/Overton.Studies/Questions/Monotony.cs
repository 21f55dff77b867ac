using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <summary>Looks in a round, ordered by effort, for a stronger candidate that does worse than a weaker one.</summary>
internal static class Monotony
{
    private const double Significance = 0.05;

    /// <summary>The scan and the fresh replicates are both tested.</summary>
    private const int TestedRounds = 2;

    /// <summary>The clearest pair, if it passes Bonferroni's correction for every pair of every tested round.</summary>
    public static Worsening? Refuted(List<Candidate> round)
    {
        List<Worsening> pairs = [];
        foreach (var (index, stronger) in round.Index())
        {
            pairs.AddRange(round[..index].Select(weaker => new Worsening(weaker, stronger)));
        }

        var clearest = pairs.MinBy(PValue);
        return clearest is not null && PValue(clearest) < Significance / TestedRounds / pairs.Count ? clearest : null;
    }

    /// <summary>
    /// A looser test, which chance often passes. It steers the search, so a change to it would change the candidates,
    /// and stored searches would no longer resume.
    /// </summary>
    public static Worsening? Suspected(List<Candidate> round)
    {
        for (var index = 1; index < round.Count; index++)
        {
            var bestWeaker = round[..index].MinBy(candidate => candidate.Mean.Value)!;
            var pair = new Worsening(bestWeaker, round[index]);
            if (PValue(pair) < Significance / (round.Count - 1))
            {
                return pair;
            }
        }

        return null;
    }

    /// <summary>McNemar's exact one-sided test: the chance that so few of the changes were for the better.</summary>
    private static double PValue(Worsening pair)
    {
        var changes = pair.Weaker.Runs.Zip(pair.Stronger.Runs, (weaker, stronger) => Math.Sign(stronger - weaker));
        return SignTest.Of(changes, pair.Weaker.Units).ChanceOfRises;
    }
}
