using Overton.Reports.Drawing;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies.Search;
using SkiaSharp;

namespace Overton.Tests;

public sealed class SearchReportTests : IDisposable
{
    private static readonly Measure Safe = new(0.02, 0.005, 0.07);
    private static readonly Measure NearlySafe = new(0.06, 0.03, 0.104);
    private static readonly Measure NearlyUnsafe = new(0.12, 0.07, 0.2);
    private static readonly Measure Unsafe = new(0.5, 0.4, 0.6);
    private static readonly Measure Certain = new(1, 0.96, 1);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_answer_names_those_clearly_within_and_the_best_of_them_on_each_objective()
    {
        var search = new Case()
            .Add(Standing.ClearlyWithin, Exactly(0.2), About(0.3), Safe)
            .Add(Standing.ClearlyWithin, Exactly(0.4), About(0.1), Safe)
            .Add(Standing.PerhapsWithin, Exactly(0.1), About(0.05), NearlySafe);

        var sentences = search.Sentences();
        Assert.Equal(
            "Finalists 1 and 2 clearly keep the limit on fresh replicates: runaway at most 10%. "
                + "That is not corrected for the number of finalists.",
            sentences[0]
        );
        Assert.Equal(
            "Of those, finalist 1 has the lowest in_force. It has in_force 20%, escaped 30% (28 to 32) "
                + "and runaway 2% (0.5 to 7). It sets elites.reach = 0.5.",
            sentences[1]
        );
        Assert.StartsWith("Of those, finalist 2 has the lowest escaped. It has escaped 10% (8 to 12)", sentences[2]);
        Assert.Contains("cannot tell whether finalist 3 keeps the limit", sentences[3]);
        Assert.Contains("raise search.confirm, now 100", sentences[3]);
        Assert.Contains("(the baseline) clearly breaks the limit, with runaway 100% (96 to 100)", sentences[4]);
        Assert.Equal("Every two finalists clearly differ on in_force or escaped.", sentences[5]);

        // The third is lower on both, but keeps the limit less well, and so beats nobody.
        Assert.Equal(6, sentences.Count);
        Assert.Equal("6% (3 to 10.4)", search.Report().Estimates().Rows[2][^1]);
    }

    [Fact]
    public void The_first_screen_names_no_key_and_says_when_doing_nothing_would_do()
    {
        var report = new Case { Baseline = [Exactly(0), About(0.1), Safe] }
            .Add(Standing.ClearlyWithin, Exactly(0.2), About(0.3), Safe)
            .Add(Standing.ClearlyWithin, Exactly(0.4), About(0.29), Safe)
            .Add(Standing.ClearlyBeyond, Exactly(0.1), About(0.05), Unsafe)
            .Report();

        Assert.Contains("20% to 100% of people", report.Question());
        Assert.DoesNotMatch(@"_|elites\.reach", report.Question() + string.Concat(report.Answer()));
        Assert.Equal("Finalists 1 and 2 clearly keep the limit, but so does doing nothing.", report.Answer()[0]);
        Assert.Contains("finalist 1, with elites' reach 0.5, has the lowest time in force (20%)", report.Answer()[1]);
        Assert.Contains("(29%, which the runs cannot tell from finalist 1)", report.Answer()[1]);
    }

    [Fact]
    public void A_lone_finalist_is_not_compared()
    {
        var text = new Case().Add(Standing.ClearlyWithin, Exactly(0.2), About(0.3), Safe).Text();
        Assert.Contains("Finalist 1 clearly keeps the limit", text);
        Assert.DoesNotMatch("lowest|apart|differ|beats", text);
    }

    [Fact]
    public void Equal_finalists_share_the_lead_and_cannot_be_told_apart()
    {
        var search = new Case();
        for (var count = 0; count < 4; count++)
        {
            search.Add(Standing.ClearlyWithin, Exactly(0.2), About(0.3), Safe);
        }

        var text = search.Text();
        Assert.Contains("finalist 1 has the joint lowest in_force and the joint lowest escaped", text);
        Assert.Contains("On escaped, the runs cannot tell it from finalists 2, 3 and 4.", text);
        Assert.Contains("The runs cannot tell finalists 1 to 4 apart on in_force or escaped.", text);
        Assert.DoesNotContain("beats", text);
    }

    [Fact]
    public void A_chain_of_ties_does_not_tie_its_ends()
    {
        var text = new Case
        {
            Objectives = ["escaped"],
            Limits = [],
            Baseline = [About(0.9)],
        }
            .Add(Standing.ClearlyWithin, About(0.16))
            .Add(Standing.ClearlyWithin, About(0.13))
            .Add(Standing.ClearlyWithin, About(0.10))
            .Text();
        Assert.StartsWith("Of the finalists, finalist 3 has the lowest escaped", text);
        Assert.Contains("the runs cannot tell it from finalist 2.", text);
        Assert.Contains("each of these sets: 1 and 2; 2 and 3.", text);
        Assert.Contains("Finalist 3 beats 1. To beat is to be clearly lower on escaped.", text);
        Assert.Contains("no limits", text);
        Assert.Contains("(the baseline) gives escaped 90% (88 to 92).", text);
    }

    [Fact]
    public void When_all_break_a_limit_the_closest_is_named_with_the_limit_that_it_breaks()
    {
        var search = new Case
        {
            Objectives = ["in_force"],
            Limits = [Goal("runaway", 0.1), Goal("spread", 0.25, isFloor: true)],
            Baseline = [Exactly(0), Certain, About(3)],
        };
        search.Add(Standing.ClearlyBeyond, Exactly(0.1), Unsafe, About(0.1));
        search.Add(Standing.ClearlyBeyond, Exactly(0.2), Safe, About(0.2));
        search.Others.Add([0.3, 0, 0.3]);
        search.Others.Add([0.3, 0, 0.2]);

        var text = search.Text();
        Assert.StartsWith(
            "Nothing that was tried was found to keep the limits: runaway at most 10% and spread at least 0.25.",
            text
        );
        Assert.Contains("1 other candidate seemed within", text);
        Assert.Contains("Finalist 2 came closest. It has spread 0.2 (0.18 to 0.22)", text);
        Assert.Contains("It clearly breaks the limit on spread.", text);
        Assert.DoesNotContain("luck", text);
    }

    [Fact]
    public void When_the_runs_cannot_tell_they_say_so_and_name_the_luck_of_the_search()
    {
        var search = new Case { Baseline = [Exactly(0), About(0.1), Safe], SearchedAs = [0.1, 0.1, 0] };
        search.Add(Standing.PerhapsBeyond, Exactly(0.1), About(0.1), NearlyUnsafe);
        search.Add(Standing.PerhapsWithin, Exactly(0.2), About(0.1), NearlySafe);

        var text = search.Text();
        Assert.StartsWith("The runs cannot tell whether anything that was tried keeps the limit", text);
        Assert.Contains("raise search.confirm", text);
        Assert.Contains("Finalist 2 came closest", text);
        Assert.Contains("Finalist 1 seemed within during the search, but not on fresh replicates", text);
        Assert.Contains("(the baseline) clearly keeps the limit, with", text);
    }

    [Fact]
    public void More_replicates_are_not_advised_for_a_limit_that_none_can_confirm()
    {
        var search = new Case { Limits = [Goal("runaway", 0)] };
        var text = search.Add(Standing.PerhapsWithin, Exactly(0.1), About(0.1), new(0, 0, 0.04)).Text();
        Assert.Contains("No number of replicates can confirm runaway at most 0%", text);
        Assert.DoesNotContain("raise", text);
    }

    [Fact]
    public void A_floor_on_the_worst_cell_is_not_mistaken_for_the_highest()
    {
        var search = new Case
        {
            Objectives = ["spread"],
            Limits = [Goal("spread", 0.25, isFloor: true)],
            Baseline = [About(3), About(2)],
            Judge = Judge.Worst,
            Cells = 2,
        };
        search.Add(Standing.ClearlyWithin, About(1), About(0.5));
        Assert.Contains("spread 1 (0.98 to 1.02) and spread (lowest cell) 0.5 (0.48 to 0.52)", search.Text());
        Assert.Equal(["finalist", "standing", "spread", "spread (lowest cell)"], search.Report().Estimates().Header);
    }

    [Theory]
    [InlineData(0.2, "at or near the lower end of elites.reach (0.2)")]
    [InlineData(0.21, "at or near the lower end of elites.reach (0.2)")]
    [InlineData(0.5, null)]
    [InlineData(1, null)]
    public void A_wider_range_is_advised_only_at_an_end_that_can_move(double reach, string? advice)
    {
        var search = new Case { Reach = reach };
        var text = search.Add(Standing.ClearlyWithin, Exactly(0.1), About(0.1), Safe).Text();
        Assert.Equal(advice is not null, text.Contains("A wider range"));
        Assert.Contains(advice ?? "Finalist 1", text);
    }

    [Theory]
    [InlineData("topic = 1\nposition = 'farthest'", true)]
    [InlineData("topic = 1\n[sweep]\n'elites.position' = [1, 'farthest']", true)]
    [InlineData("topic = 1\nposition = 1", false)]
    public void The_farthest_attitude_is_more_than_a_platform_could_know(string toml, bool isSaid)
    {
        var text = new Case { MoreToml = toml }
            .Add(Standing.ClearlyWithin, Exactly(0.1), About(0.1), Safe)
            .Text();
        Assert.Equal(isSaid, text.Contains("more than a platform could know"));
    }

    [Fact]
    public void The_page_keeps_names_as_text_and_its_figures_have_their_numbers()
    {
        var search = new Case { ArmName = "<script>温和</script>" };
        search.Add(Standing.ClearlyWithin, Exactly(0.2), About(0.3), Safe);
        search.Others.Add([0.7, 0.6, 1]);
        Write(search);

        var page = _scratch.Read("a/report.html");
        Assert.DoesNotContain("<script>", page);
        Assert.Contains("&lt;script&gt;", page);
        Assert.Contains("finalists/finalist-1.toml", page);
        var points = _scratch
            .Csv("a/figures/trade-off.csv")
            .Select(row => $"{row["series"]} {row["y"]} {row["y_low"]}");
        Assert.Equal(
            ["clearly within 30 28", "clearly within 30 28", "baseline 90 88", "unconfirmed, seemed beyond 60 "],
            points
        );
        var rows = _scratch.Csv("a/figures/limits.csv").Select(row => $"{row["row"]} {row["high"]} {row["limit"]}");
        Assert.Equal(["finalist 1 7 10", "baseline 100 10"], rows);

        var other = new Case
        {
            Objectives = ["spread_2"],
            Limits = [],
            Baseline = [About(3)],
        };
        Write(other.Add(Standing.ClearlyWithin, About(1)));
        Assert.Equal(["objective.svg"], Directory.GetFiles(_scratch["a/figures"], "*.svg").Select(Path.GetFileName));
    }

    [Fact]
    public void Labels_of_crowded_points_are_all_there_and_do_not_cover_each_other()
    {
        var random = new Random(1);
        var area = new SKRect(0, 0, 450, 320);
        for (var trial = 0; trial < 20; trial++)
        {
            var numbers = Enumerable.Range(1, 12).Select(number => $"{number}").ToList();
            var spots = numbers.ConvertAll(number => new PointLabels.Spot(
                number,
                new SKPoint(20 + random.Next(2 * trial), 300 - random.Next(2 * trial))
            ));
            var labels = PointLabels.Place(spots, area);

            var written = labels.SelectMany(label => string.Join(' ', label.Lines).Split(", "));
            Assert.Equal(numbers.Order(), written.Order());
            Assert.All(labels, label => Assert.True(area.Contains(label.Box)));
            Assert.All(labels, label => Assert.Single(labels, other => other.Box.IntersectsWith(label.Box)));
        }
    }

    [Fact]
    public void The_labels_of_two_neighbours_do_not_change_sides()
    {
        var labels = PointLabels.Place([new("1", new(100, 100)), new("2", new(107, 100))], new SKRect(0, 0, 450, 320));
        Assert.True(labels[0].Box.MidX < labels[1].Box.MidX);
    }

    private static Measure About(double value) => new(value, value - 0.02, value + 0.02);

    private static Measure Exactly(double value) => new(value, value, value);

    private static SearchGoal Goal(string name, double? limit = null, bool isFloor = false) =>
        new(Quantity.All(2).Single(quantity => quantity.Name == name), limit, isFloor);

    private void Write(Case search)
    {
        using var folder = OutputFiles.OpenAboveStudies(_scratch["a"], SearchReport.Files, default);
        search.Report().Write(folder, default);
        folder.Commit();
    }

    /// <summary>A search with given estimates, in which finalists differ if their intervals do not overlap.</summary>
    private sealed class Case
    {
        private readonly List<Finalist> _finalists = [];

        public string ArmName { get; init; } = "elites";

        public string[] Objectives { get; init; } = ["in_force", "escaped"];

        public SearchGoal[] Limits { get; init; } = [Goal("runaway", 0.1)];

        public Measure[] Baseline { get; init; } = [Exactly(0), About(0.9), Certain];

        public string MoreToml { get; init; } = "";

        public Judge Judge { get; init; }

        public int Cells { get; init; } = 1;

        public double Reach { get; init; } = 0.5;

        /// <summary>What the search measured for each finalist, if not the confirmed values.</summary>
        public double[]? SearchedAs { get; init; }

        public List<double[]> Others { get; } = [];

        private Scenario Study =>
            Scenario.Parse($"[[intervention]]\narm = '{ArmName}'\nkind = 'moderate_elites'\nat = '1 year'\n{MoreToml}");

        public Case Add(Standing standing, params Measure[] confirmed)
        {
            var number = _finalists.Count + 1;
            var searched = Candidate(number, SearchedAs ?? [.. confirmed.Select(each => each.Value)]);
            _finalists.Add(new Finalist(number, searched, confirmed, standing, Study));
            return this;
        }

        public string Text() => string.Join('\n', Sentences());

        public List<string> Sentences()
        {
            var (scenario, answer) = Searched();
            var details = new SearchSentences(scenario, answer).All();
            var texts = details.Select(item => Say.Sentences(item.Lead, item.Text, item.Aside));
            return [.. texts, .. Report().Cautions()];
        }

        public SearchReport Report()
        {
            var (scenario, answer) = Searched();
            return new SearchReport(scenario, answer);
        }

        private (Scenario Scenario, SearchAnswer Answer) Searched()
        {
            var key = Study.Arms.SelectMany(ArmKey.AllOf).Single(each => each.Name == $"{ArmName}.reach");
            var question = new SearchQuestion
            {
                Keys = [new SearchedKey(key, new Extent(0.2m, 1, null, false, null, false), [])],
                Objectives = [.. Objectives.Select(name => Goal(name))],
                Limits = Limits,
                Judge = Judge,
                Budget = 1000,
                Finalists = _finalists.Count,
                FreshReplicates = 100,
            };
            var round = Study with
            {
                Axes =
                [
                    new Axis(
                        [key],
                        [
                            [0.5],
                        ]
                    ),
                ],
            };
            var others = Others.Select((estimates, index) => Candidate(_finalists.Count + index + 1, estimates));
            var answer = new SearchAnswer
            {
                Finalists = _finalists,
                Baseline = Baseline,
                Pairs = [.. _finalists.SelectMany(first => _finalists.Skip(first.Number), PairOf)],
                Tried = [.. _finalists.Select(each => each.Searched), .. others],
                Rounds = [new SearchRound("round-1", round), new SearchRound(SearchRound.Confirmation, round)],
                Cells = Cells,
            };
            return (Study with { Questions = [question] }, answer);
        }

        private static int Sign(Measure first, Measure second) =>
            first.High < second.Low || second.High < first.Low ? Math.Sign(first.Value - second.Value) : 0;

        private TriedCandidate Candidate(int number, double[] estimates) => new(number, [Reach], 1, 4, estimates);

        private FinalistPair PairOf(Finalist first, Finalist second) =>
            new(first.Number, second.Number, [.. first.Confirmed.Zip(second.Confirmed, Sign).Take(Objectives.Length)]);
    }
}
