using MathNet.Numerics.Distributions;
using Overton.Studies.Search;

namespace Overton.Tests;

/// <summary>Stands in for the model: each goal has a known mean at a point of four keys from 0 to 1.</summary>
internal sealed class KnownFunction(string question, Func<string, double[], int, double> mean, double noise = 0)
{
    public const int Budget = 2000;

    public string Sweep { get; init; } = "";

    /// <summary>Draws a run's value from its mean, in place of the usual noise.</summary>
    public Func<double, Random, double> Draw { get; init; }

    public static double[] PointOf(IEnumerable<object> values) => [.. values.Cast<double>()];

    public Scenario ScenarioWith(int seed) =>
        Scenario.Parse(
            $$"""
            seed = {{seed}}
            {{Sweep}}
            [[intervention]]
            arm = "a"
            kind = "moderate_elites"
            at = 0
            [[intervention]]
            arm = "a"
            kind = "balance_attention"
            at = 0
            [search]
            {{question}}
            budget = {{Budget}}
            "a.moderate_elites.strength" = { from = 0, to = 1 }
            "a.balance_attention.strength" = { from = 0, to = 1 }
            "a.reach" = { from = 0, to = 1 }
            "a.position" = { from = 0, to = 1 }
            """
        );

    public double MeanOf(string quantity, double[] point, int cell = 0) => mean(quantity, point, cell);

    public double Sample(Quantity quantity, double[] point, int cell, Random random)
    {
        var expected = mean(quantity.Name, point, cell);
        if (quantity.IsOutcome)
        {
            return random.NextDouble() < expected ? 1 : 0;
        }

        return Draw?.Invoke(expected, random) ?? expected + Normal.Sample(random, 0, noise);
    }

    public static SearchAnswer Search(Scenario scenario, Func<SearchRound, RoundResults> run)
    {
        var search = new StrategySearch(scenario);
        foreach (var round in search.Rounds())
        {
            search.Take(run((SearchRound)round));
        }

        return search.Answer;
    }

    public SearchAnswer Search(int seed)
    {
        var scenario = ScenarioWith(seed);
        var goals = scenario.Search.Goals;
        var random = new Random(seed);
        return Search(scenario, Run);

        RoundResults Run(SearchRound round) =>
            new(Observe([0, 0, 0, 0], round), [.. round.Candidates.Select(values => Observe(PointOf(values), round))]);

        Observations Observe(double[] point, SearchRound round)
        {
            var observed = new Observations(goals.Count, round.Cells);
            foreach (var (index, goal) in goals.Index())
            {
                for (var cell = 0; cell < observed.Cells; cell++)
                {
                    for (var replicate = 0; replicate < round.Study.Replicates; replicate++)
                    {
                        observed[index, cell].Add(Sample(goal.Quantity, point, cell, random));
                    }
                }
            }

            return observed;
        }
    }
}
