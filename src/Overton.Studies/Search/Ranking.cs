using Overton.Studies.Scenarios;

namespace Overton.Studies.Search;

/// <summary>Puts contenders in order: by how well they keep the limits, and then by the objectives.</summary>
internal static class Ranking
{
    /// <summary>
    /// The cheapest contender tends to sit on a limit, where fresh runs can hardly confirm it. So places go in turn to
    /// the best by the limits' estimates, and to the best by the worse ends of their intervals. One with an empty value
    /// goes last, since what is left of its runs may flatter it.
    /// </summary>
    public static List<Contender> BestFirst(
        IReadOnlyList<Contender> contenders,
        IReadOnlyList<GoalEstimator> estimators
    )
    {
        var whole = contenders.Where(each => !each.Observed.HasEmptyValues);
        var others = contenders.Where(each => each.Observed.HasEmptyValues);
        List<Score> bold = [];
        List<Score> cautious = [];
        foreach (var contender in whole.OrderByDescending(each => each.Observed.Replicates))
        {
            List<double> objectives = [];
            var excess = 0.0;
            var possibleExcess = 0.0;
            foreach (var estimator in estimators)
            {
                var goal = estimator.Goal;
                var estimate = estimator.Estimate(contender.Observed);
                if (goal.Limit is null)
                {
                    objectives.Add(estimate.Value);
                    continue;
                }

                excess += RelativeExcess(goal, estimate.Value);
                possibleExcess += RelativeExcess(goal, goal.WorstEnd(estimate));
            }

            bold.Add(new Score(contender, excess, [.. objectives]));
            cautious.Add(new Score(contender, possibleExcess, [.. objectives]));
        }

        var inTurn = Order(bold).Zip(Order(cautious), (first, second) => new[] { first, second });
        return [.. inTurn.SelectMany(pair => pair).DistinctBy(contender => contender.Number), .. others];
    }

    private static double RelativeExcess(SearchGoal goal, double value) =>
        Math.Max(0, goal.Excess(value)) / Math.Max(1, Math.Abs(goal.Limit!.Value));

    private static List<Contender> Order(List<Score> scores)
    {
        List<Contender> order = [];
        foreach (var equals in scores.GroupBy(score => score.Excess).OrderBy(group => group.Key))
        {
            var left = equals.ToList();
            while (left.Count > 0)
            {
                var front = left.FindAll(score => !left.Exists(other => other.Beats(score)));
                order.AddRange(SpreadOut(front));
                left.RemoveAll(front.Contains);
            }
        }

        return order;
    }

    /// <summary>The ends of a trade-off first, and then whichever lies farthest from those already taken.</summary>
    private static List<Contender> SpreadOut(List<Score> front)
    {
        var objectives = Enumerable.Range(0, front[0].Objectives.Length).ToList();
        var lengths = objectives.ConvertAll(objective =>
            front.Max(score => score.Objectives[objective]) - front.Min(score => score.Objectives[objective])
        );
        var gaps = front.ToDictionary(score => score, _ => double.PositiveInfinity);
        var left = front.ToList();
        List<Contender> order = [];
        var next = left.MinBy(score => score.Objectives[^1]);
        while (next is not null)
        {
            order.Add(next.Contender);
            left.Remove(next);
            foreach (var score in left)
            {
                gaps[score] = Math.Min(gaps[score], Distance(score, next));
            }

            next = left.MaxBy(score => gaps[score]);
        }

        return order;

        double Distance(Score one, Score other) =>
            objectives
                .Where(objective => lengths[objective] > 0)
                .Sum(objective =>
                    Math.Abs(one.Objectives[objective] - other.Objectives[objective]) / lengths[objective]
                );
    }

    private sealed class Score(Contender contender, double excess, double[] objectives)
    {
        public Contender Contender => contender;

        public double Excess => excess;

        public double[] Objectives => objectives;

        public bool Beats(Score other)
        {
            var isBetterSomewhere = false;
            for (var objective = 0; objective < objectives.Length; objective++)
            {
                if (objectives[objective] > other.Objectives[objective])
                {
                    return false;
                }

                isBetterSomewhere |= objectives[objective] < other.Objectives[objective];
            }

            return isBetterSomewhere;
        }
    }
}
