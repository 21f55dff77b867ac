using Overton.Studies.Search;

namespace Overton.Tests;

/// <summary>The search on functions whose optima are known.</summary>
public sealed class RaceTests(ITestOutputHelper output)
{
    private static readonly double[] Centre = [0.3, 0.7, 0.2, 0.9];
    private static readonly int[] Seeds = [.. Enumerable.Range(1, Trials.Or(20))];

    /// <summary>Least, at 1, in the centre.</summary>
    private static readonly KnownFunction Bowl = new("minimise = \"latent\"", (_, point, _) => 1 + Depth(point), 0.1);

    /// <summary>The same centre among many shallow dips.</summary>
    private static readonly KnownFunction Ripples = new(
        "minimise = \"latent\"",
        (_, point, _) => 1 + Depth(point) + point.Zip(Centre, (x, c) => 0.03 * (1 - Math.Cos(25 * (x - c)))).Sum(),
        0.1
    );

    /// <summary>The limit holds within 0.3 of the centre, where the second key is 0.4 at the least.</summary>
    private static readonly KnownFunction Cliff = new(
        "minimise = \"latent\"\nlimits = { runaway = 0.1 }",
        (quantity, point, _) => quantity == "latent" ? point[1] : 1 / (1 + (9 * Math.Exp((0.09 - Depth(point)) * 40))),
        0.05
    );

    public static TheoryData<string> Unconstrained => ["bowl", "ripples"];

    [Theory]
    [MemberData(nameof(Unconstrained))]
    public void It_beats_random_search_at_an_equal_budget(string name)
    {
        var function = name == "bowl" ? Bowl : Ripples;
        var shortfalls = Seeds.Select(seed => function.MeanOf("latent", PointOf(Best(function.Search(seed)))) - 1);
        var ofRace = shortfalls.Average();
        var ofRandom = BestOfRandomSearches(function, point => function.MeanOf("latent", point) - 1);

        output.WriteLine($"{name}: race {ofRace:0.0000}, random {ofRandom:0.0000}");
        Assert.InRange(ofRace, 0, 0.7 * ofRandom);
    }

    [Fact]
    public void It_beats_random_search_under_a_limit()
    {
        // A point that breaks the limit is worth no more than the dearest that keeps it.
        static double Shortfall(double[] point) => Cliff.MeanOf("runaway", point) <= 0.1 ? point[1] - 0.4 : 0.6;

        var ofRace = Seeds.Select(seed => Shortfall(PointOf(Best(Cliff.Search(seed))))).Average();
        var ofRandom = BestOfRandomSearches(Cliff, Shortfall);

        output.WriteLine($"cliff: race {ofRace:0.0000}, random {ofRandom:0.0000}");
        Assert.InRange(ofRace, 0, 0.7 * ofRandom);
    }

    [Fact]
    public void Confirmed_intervals_cover_though_the_search_s_own_values_flatter()
    {
        var finalists = Seeds.SelectMany(seed => Bowl.Search(seed).Finalists).ToList();
        double Truth(Finalist finalist) => Bowl.MeanOf("latent", PointOf(finalist));

        var covered = finalists.Average(each => each.Confirmed[0].Contains(Truth(each)) ? 1.0 : 0);
        var confirmedBias = finalists.Average(each => each.Confirmed[0].Value - Truth(each));
        var searchedBias = finalists.Average(each => each.Searched.Estimates[0] - Truth(each));

        output.WriteLine($"covered {covered:P1}; bias {confirmedBias:0.0000}, in the search {searchedBias:0.0000}");
        Assert.InRange(covered, 0.92, 1);
        Assert.InRange(confirmedBias, -0.004, 0.004);
        Assert.InRange(searchedBias, -1, -0.005);
    }

    [Fact]
    public void Intervals_cover_a_share_and_a_measure_that_is_rarely_large()
    {
        var rare = new KnownFunction("minimise = \"escaped\"\nlimits = { runaway = 0.1 }", (_, point, _) =>
            0.01 + (0.3 * Depth(point) / 3)
        )
        {
            Draw = (mean, random) => random.NextDouble() < 2 * mean ? 0.5 : 0,
        };

        var finalists = Seeds.SelectMany(seed => rare.Search(seed).Finalists).ToList();

        foreach (var goal in new[] { 0, 1 })
        {
            var covered = finalists.Average(each =>
                each.Confirmed[goal].Contains(rare.MeanOf("", PointOf(each))) ? 1.0 : 0
            );
            output.WriteLine($"rare, goal {goal}: covered {covered:P1}");
            Assert.InRange(covered, 0.92, 1);
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(0.2)]
    public void Intervals_cover_a_cost_that_few_runs_pay(double chance)
    {
        const string Question = "minimise = \"in_force\"\nconfirm = 10";
        var rare = new KnownFunction(Question, (_, _, _) => chance / 2)
        {
            Draw = (_, random) => random.NextDouble() < chance ? random.NextDouble() : 0,
        };

        var finalists = Seeds.SelectMany(seed => rare.Search(seed).Finalists);
        var covered = finalists.Average(each => each.Confirmed[0].Contains(chance / 2) ? 1.0 : 0);

        output.WriteLine($"cost paid in {chance:P0} of runs: covered {covered:P1}");
        Assert.InRange(covered, 0.95, 1);
    }

    [Theory]
    [InlineData("mean", 0.3)]
    [InlineData("worst", 0.45)]
    public void Cells_are_judged_by_their_mean_or_their_worst(string judge, double optimum)
    {
        // Two cells are best at 0 and one at 0.9.
        double MeanIn(double[] point, int cell) => Math.Pow(point[0] - (cell == 2 ? 0.9 : 0), 2);
        var function = new KnownFunction(
            $"minimise = \"latent\"\njudge = \"{judge}\"",
            (_, point, cell) => MeanIn(point, cell),
            0.02
        )
        {
            Sweep = "[sweep]\nwindow_width = [1, 2, 3]",
        };
        double Truth(Finalist finalist)
        {
            var cells = Enumerable.Range(0, 3).Select(cell => MeanIn(PointOf(finalist), cell));
            return judge == "mean" ? cells.Average() : cells.Max();
        }

        var answers = Seeds.Select(function.Search).ToList();
        var finalists = answers.SelectMany(answer => answer.Finalists);
        var covered = finalists.Average(each => each.Confirmed[0].Contains(Truth(each)) ? 1.0 : 0);

        output.WriteLine($"{judge}: covered {covered:P1}");
        Assert.Equal(optimum, answers.Average(answer => PointOf(Best(answer))[0]), 0.03);
        Assert.InRange(covered, 0.92, 1);
        Assert.All(answers, answer => Assert.InRange(answer.Runs, 0.95 * KnownFunction.Budget, KnownFunction.Budget));
    }

    [Fact]
    public void Finalists_spread_along_a_trade_off()
    {
        static double Waste(double[] point) => Depth([Centre[0], .. point[1..]]);
        var function = new KnownFunction(
            "minimise = [\"latent\", \"felt_gap\"]",
            (quantity, point, _) => Waste(point) + (quantity == "latent" ? point[0] : 1 - point[0]),
            0.02
        );

        var answer = function.Search(seed: 1);

        var points = answer.Finalists.Select(PointOf).ToList();
        Assert.InRange(points.Average(Waste), 0, 0.06);
        Assert.InRange(points[^1][0] - points[0][0], 0.7, 1);
        Assert.Equal([-1, 1], answer.Pairs.Single(pair => pair is { First: 1, Second: 7 }).Signs);
    }

    [Fact]
    public void Equal_finalists_are_rarely_told_apart()
    {
        var flat = new KnownFunction("minimise = [\"latent\", \"runaway\"]", (_, _, _) => 0.3, 0.1);

        var alarms = Seeds.Average(seed => flat.Search(seed).Pairs.Any(pair => pair.CanBeToldApart) ? 1.0 : 0);

        output.WriteLine($"false alarms {alarms:P1}");
        Assert.InRange(alarms, 0, 0.15);
    }

    [Fact]
    public void A_limit_that_nothing_keeps_is_reported_with_the_closest_candidates()
    {
        var hopeless = new KnownFunction(
            "minimise = \"latent\"\nlimits = { consensus = { at_least = 0.9 } }",
            (quantity, point, _) => quantity == "consensus" ? 0.6 * point[0] : 0,
            0.1
        );

        var answer = hopeless.Search(seed: 1);

        Assert.All(answer.Finalists, finalist => Assert.Equal(Standing.ClearlyBeyond, finalist.Standing));
        Assert.InRange(answer.Finalists.Average(finalist => PointOf(finalist)[0]), 0.8, 1);
    }

    private static double Depth(double[] point) => point.Zip(Centre, (x, centre) => (x - centre) * (x - centre)).Sum();

    private static double[] PointOf(Finalist finalist) => KnownFunction.PointOf(finalist.Searched.Values);

    /// <summary>The one that a reader of the page would take.</summary>
    private static Finalist Best(SearchAnswer answer) =>
        answer.Finalists.OrderBy(finalist => finalist.Standing).ThenBy(finalist => finalist.Confirmed[0].Value).First();

    /// <summary>Random search spends the whole budget, with the number of replicates that suits it best.</summary>
    private static double BestOfRandomSearches(KnownFunction function, Func<double[], double> shortfall)
    {
        var question = function.ScenarioWith(seed: 1).Search;
        int[] replicates = [1, 2, 4, 8, 16, 32];
        return replicates.Min(count => Seeds.Average(seed => shortfall(RandomSearch(count, new Random(seed)))));

        double[] RandomSearch(int count, Random random)
        {
            double MeanOf(SearchGoal goal, double[] point) =>
                Enumerable.Range(0, count).Average(_ => function.Sample(goal.Quantity, point, 0, random));

            return Enumerable
                .Range(0, KnownFunction.Budget / count)
                .Select(_ => Centre.Select(_ => random.NextDouble()).ToArray())
                .OrderBy(point => question.Limits.Sum(limit => Math.Max(0, limit.Excess(MeanOf(limit, point)))))
                .ThenBy(point => MeanOf(question.Objectives[0], point))
                .First();
        }
    }
}
