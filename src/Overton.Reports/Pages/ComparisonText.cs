using System.Globalization;
using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies.Questions;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>A comparison of two arms in words and tables, for the terminal.</summary>
internal sealed class ComparisonText(ArmComparison comparison)
{
    /// <summary>Below this, a rare large difference may well be missing from the runs.</summary>
    private const int FewReplicates = 10;

    private ArmPairs Pairs => comparison.Pairs;

    private string Unit => Pairs.Grid.Scenario.Units.Noun;

    private bool HasSeveralCells => comparison.StoredCells > 1;

    /// <summary>Null if every pair is stored.</summary>
    public string? Unfinished
    {
        get
        {
            if (comparison.FinishedPairs == Pairs.Planned)
            {
                return null;
            }

            if (comparison.FinishedPairs == 0)
            {
                return "The study is not finished, and no pair has both of its runs yet: there is nothing to compare.";
            }

            var stored = Say.OutOf(comparison.FinishedPairs, Pairs.Planned);
            var weights = Pairs.Cells.Count > 1 ? " A cell weighs as much as the pairs that it has so far." : "";
            return $"The study is not finished: both runs are stored for {stored} pairs.{weights}";
        }
    }

    /// <summary>Null unless some stored pairs have no results for the chosen group.</summary>
    private string? LeftOut
    {
        get
        {
            var lacking = comparison.FinishedPairs - comparison.StoredPairs;
            var reason = comparison.OlderPairs switch
            {
                0 => "the group has no members",
                _ when comparison.OlderPairs == lacking => "a run was stored by an earlier release",
                _ => "the group has no members, or a run was stored by an earlier release",
            };
            var pairs = Say.OutOf(lacking, comparison.FinishedPairs);
            return lacking == 0 ? null : $"That leaves out {pairs} pairs, in which {reason}.";
        }
    }

    /// <summary>The paragraphs before the tables.</summary>
    public IEnumerable<string> Opening()
    {
        yield return $"Each difference is “{Pairs.ArmName}” minus “{Pairs.SubtractedName}”, "
            + "between two runs with the same random draws.";
        if (Pairs.GroupName is { } group)
        {
            yield return $"Outcomes, measures and costs are those among the members of “{group}” alone.";
        }

        if (LeftOut is { } leftOut)
        {
            yield return leftOut;
        }

        if (Unfinished is { } unfinished)
        {
            yield return unfinished;
        }

        if (comparison.StoredPairs == 0)
        {
            yield break;
        }

        yield return $"It is a mean over up to {Say.Count(comparison.StoredPairs, "pair")}, from "
            + $"{Say.Count(comparison.StoredReplicates, "replicate")} and {Say.Count(comparison.StoredCells, "cell")}.";
        if (Pairs.Cells.Count < Pairs.Grid.Cells)
        {
            yield return $"The study has {Say.Count(Pairs.Grid.Cells, "cell")}, but those that hold the same runs "
                + "of both arms count once.";
        }

        yield return Describe(Pairs.Arm, comparison.CostsOfArm);
        yield return Describe(Pairs.Subtracted, comparison.CostsOfSubtracted);
    }

    /// <summary>One for the outcomes, one for each topic, and one for the costs.</summary>
    public IEnumerable<TextTable> Tables()
    {
        if (comparison.StoredPairs == 0)
        {
            yield break;
        }

        foreach (var section in comparison.Pooled.GroupBy(row => SectionOf(row.Difference.Quantity)))
        {
            List<string> header = [section.Key, "difference", "95% interval", "pairs", "reading"];
            if (HasSeveralCells)
            {
                header.Add("+/-");
            }

            yield return new TextTable(header, [.. section.Select(RowOf)]);
        }
    }

    /// <summary>The paragraphs after the tables.</summary>
    public IEnumerable<string> Notes() =>
        comparison.StoredPairs == 0
            ? OnMissingValues()
            : [.. OnIntervals(), .. OnReadings(), .. OnMissingValues(), .. OnCells(), .. OnGroups()];

    private static string SectionOf(Quantity quantity) =>
        quantity switch
        {
            { IsOutcome: true } => "outcome",
            { Topic: { } topic } => $"topic {topic}",
            _ => "cost",
        };

    private static string NameOf(Quantity quantity) =>
        quantity.Topic is { } topic ? $"{quantity.MeasureName} on topic {topic}" : quantity.Name;

    /// <summary>Three digits in at most eight characters. Only 0 is shown as 0.</summary>
    private static string Signed(double value)
    {
        if (value == 0)
        {
            return "0";
        }

        var size = Math.Abs(value);
        var digits = size is < 0.001 or >= 1e6
            ? size.ToString("0.#e0", CultureInfo.InvariantCulture)
            : Say.Number(size, 3);
        return (value > 0 ? "+" : "-") + digits;
    }

    private IReadOnlyList<object> RowOf(PooledDifference pooled)
    {
        var difference = pooled.Difference;
        List<object> row =
        [
            difference.Quantity.MeasureName,
            difference.Mean is { } mean ? Signed(mean) : "-",
            difference is { UnequalPairs: > 0, Interval: { } interval }
                ? $"{Signed(interval.Low)} to {Signed(interval.High)}"
                : "-",
            difference.Pairs.ToString(CultureInfo.InvariantCulture),
            difference.ReadingInWords,
        ];
        if (HasSeveralCells)
        {
            row.Add($"{pooled.Signs.Above.Cells}/{pooled.Signs.Below.Cells}");
        }

        return row;
    }

    private string DescribeCourse(Arm arm, LeverCosts course)
    {
        var pairs = $"{course.Started:N0} of {Say.Count(comparison.StoredPairs, "pair")}";
        if (arm.Policy is not null)
        {
            return $"In “{arm.Name}”, the policy changed the platform in {pairs}.";
        }

        var lifted = course.Lifted == 0 ? "none was lifted" : $"one was lifted in {course.Lifted:N0}";
        var mayRestart = course.Lifted > 0 && arm.Interventions.Any(each => each.Watch is not null);
        return Say.Sentences(
            $"In “{arm.Name}”, an intervention started in {pairs}, and {lifted}.",
            mayRestart ? "A watched rule may have started again since." : null,
            UnseenAttitudes.In(arm.Interventions)
        );
    }

    /// <summary>A difference hides what both arms paid, so each one's cost is given. Empty for the baseline.</summary>
    private string Describe(int index, LeverCosts costs)
    {
        var arm = Pairs.Grid.Scenario.Arms[index];
        var price = Pairs.GroupName is null
            ? Say.Sentences(CostSentences.Excesses(costs, "pairs"), CostSentences.Means(costs))
            : $"On average, {CostSentences.PercentOf(costs, LeverCosts.Removed)} of the members' posts were removed, "
                + $"{CostSentences.PercentOf(costs, LeverCosts.Silenced)} of their turns were lost, and "
                + $"{CostSentences.PercentOf(costs, LeverCosts.Planted)} of them were replaced by planted voices.";
        return index == 0
            ? ""
            : Say.Sentences(DescribeCourse(arm, costs), arm.HasLever || costs.IsAnyPaid ? price : "");
    }

    private IEnumerable<string> OnIntervals()
    {
        yield return "Outcomes and costs are shares, from 0 to 1, but for starts and elite_pull. Topics are measured "
            + "at the end of a run, except for outside_posts, which covers all of it.";
        var hasLever = comparison.CostsOfArm.IsAnyPaid || comparison.CostsOfSubtracted.IsAnyPaid;
        if (
            VerdictSentences.OnFeltGap(comparison.Pooled.Select(row => row.Difference.Quantity), hasLever) is
            { } feltGap
        )
        {
            yield return feltGap;
        }

        if (comparison.Pooled[0].Difference.Units == 1)
        {
            yield return $"One {Unit} cannot tell an effect from chance, and gives a measure or a cost no interval.";
        }

        if (BlockSentences.Units(Pairs.Grid.Scenario, isFinished: Unfinished is null) is { } blocks)
        {
            yield return blocks;
        }

        var intervals = comparison.Pooled.Count(row => row.Difference is { UnequalPairs: > 0, Interval: not null });
        yield return $"The {intervals} intervals take {Unit}s as units, and are not corrected for their number: "
            + "where the arms do not differ, about 1 in 20 can still leave out 0.";
        if (comparison.Pooled.Any(row => RestsOnFewReplicates(row.Difference)))
        {
            yield return $"A measure's interval from fewer than {FewReplicates} {Unit}s, as here, is too narrow "
                + "if large differences are rare and these runs had none.";
        }

        static bool RestsOnFewReplicates(Difference difference) =>
            difference is { Quantity.IsOutcome: false, Interval: not null, Units: < FewReplicates };
    }

    private IEnumerable<string> OnReadings()
    {
        var differences = comparison.Pooled.Select(row => row.Difference);
        foreach (var difference in differences.DistinctBy(each => each.Reading).OrderByDescending(each => each.Reading))
        {
            yield return $"\"{difference.ReadingInWords}\": {MeaningOf(difference.Reading)}.";
        }
    }

    private string MeaningOf(DifferenceReading reading) =>
        reading switch
        {
            DifferenceReading.Higher => $"the interval lies above 0, so {Pairs.ArmName} has more",
            DifferenceReading.Lower => $"the interval lies below 0, so {Pairs.ArmName} has less",
            DifferenceReading.AllEqual => "no pair differed, though further pairs might",
            DifferenceReading.Constant => $"every {Unit} gave this same difference, so there is no interval",
            DifferenceReading.NoPairs => "no pair has a value in both of its runs",
            _ => $"the interval holds 0, or the row has one {Unit}. That does not show that the arms are alike",
        };

    private IEnumerable<string> OnMissingValues()
    {
        if (comparison.OlderPairs > 0)
        {
            yield return $"In {Say.Count(comparison.OlderPairs, "pair")}, a run was stored by an earlier release, "
                + "and lacks the newer measures. "
                + "In its folder, overton run manifest.json --out . --remeasure computes them.";
        }

        if (comparison.Pooled.Any(row => row.Difference.Pairs < comparison.StoredPairs))
        {
            yield return $"A row with fewer than {Say.Count(comparison.StoredPairs, "pair")} leaves out those in which "
                + "either run has no value, and says nothing about them.";
        }
    }

    private IEnumerable<string> OnGroups()
    {
        if (Pairs.GroupName is not null)
        {
            yield return "What was hidden and where posts fell are counted only for everyone, not for a group.";
        }
        else if (Pairs.GroupNames.Count > 0)
        {
            var names = Say.List([.. Pairs.GroupNames.Select(name => $"“{name}”")], "or");
            yield return $"This is over everyone. --group NAME gives the same among the members of {names}.";
        }
    }

    private IEnumerable<string> OnCells()
    {
        if (!HasSeveralCells)
        {
            yield break;
        }

        var mixed = comparison.Pooled.Where(row => row.Signs.Disagree).ToList();
        var clear = mixed.FindAll(row => row.Signs.ClearlyDisagree);
        var key = "\"+/-\" counts the cells whose own difference is above and below 0; --csv lists them.";
        if (mixed.Count == 0)
        {
            yield return $"{key} In no row do cells have opposite signs.";
            yield break;
        }

        var signs = $"Cells have opposite signs in {Say.Count(mixed.Count, "row")}, which chance alone can cause.";
        var intervals =
            clear.Count == 0
                ? "No row has cells whose own intervals lie on opposite sides of 0."
                : $"In {clear.Count}, the cells' own intervals, also uncorrected, lie on opposite sides of 0:";
        yield return $"{key} {signs} {intervals}";
        foreach (var row in clear)
        {
            yield return $"- {NameOf(row.Difference.Quantity)} is higher in {DescribeSide(row.Signs.Above)}, "
                + $"and lower in {DescribeSide(row.Signs.Below)}.";
        }
    }

    private string DescribeSide(CellSigns.Side side)
    {
        var grid = Pairs.Grid;
        var settings = grid
            .Keys.Zip(grid.ValuesOf(side.FarthestCell))
            .Where(setting => Pairs.Matters(setting.First))
            .Select(setting => $"{setting.First.Name} {Say.Setting(setting.Second, grid.Scenario)}");
        var farthest = $"cell {side.FarthestCell + 1} ({string.Join(", ", settings)}: {Signed(side.FarthestMean)})";
        return side.ClearCells == 1 ? farthest : $"{Say.Count(side.ClearCells, "cell")}, most in {farthest}";
    }
}
