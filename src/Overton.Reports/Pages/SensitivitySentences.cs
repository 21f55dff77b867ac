using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Questions;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>Says what Sobol indices show, and what their runs cannot tell.</summary>
internal sealed class SensitivitySentences(Scenario study, SensitivityAnswer answer)
{
    /// <summary>With these, the intervals of the tests' synthetic outcomes are narrow enough to use.</summary>
    public const int UsefulReplicates = 32;
    public const int UsefulPoints = 256;
    public const double WidestUseful = 0.5;

    /// <summary>An estimate further than this beyond 0 or 1 is noise, and no share at all.</summary>
    private const double GreatestOvershoot = 0.1;

    /// <summary>A wider interval rules out next to nothing.</summary>
    private const double WidestShown = 0.9;

    public string Question =>
        study.Sample!.Keys is [var only]
            ? $"How much does {QuestionWords.NameOf(only, study)} matter to {Subject}?"
            : $"Which of {study.Sample.Keys.Count} settings matter most to {Subject}?";

    public string Subject
    {
        get
        {
            if (study.Sensitivity.IsEffect)
            {
                return $"the effect of “{ArmName}” on {Measured}";
            }

            return ArmIndex == 0 ? $"{Measured} with no intervention" : $"{Measured} under “{ArmName}”";
        }
    }

    private string Measured => PlainResult.NameOf(study.Sensitivity.Measure);

    private string Explained => study.Sensitivity.IsEffect ? "that effect" : Measured;

    private int ArmIndex => study.Sensitivity.Arm;

    private string ArmName => study.Arms[ArmIndex].Name;

    /// <summary>
    /// The share with its estimate brought within 0 and 1, and its interval rounded outward to whole percentages. Null
    /// if it means nothing, in the table and the figure alike.
    /// </summary>
    public static Measure? AsShown(Measure? share)
    {
        if (
            share is not { Value: >= -GreatestOvershoot and <= 1 + GreatestOvershoot } known
            || known.High - known.Low > WidestShown
        )
        {
            return null;
        }

        return RoundedOutward(known) with
        {
            Value = Math.Clamp(known.Value, 0, 1),
        };
    }

    public static string Share(Measure? share) =>
        share is not null && AsShown(share) is null ? "cannot tell" : Say.Percent(AsShown(share));

    public List<string> Answer() => answer.Indices is { } indices ? Explanation(indices) : NoVariance();

    public List<string> Cautions()
    {
        var arm = study.Arms[ArmIndex];
        List<string?> sentences = [];
        foreach (var key in study.SweptKeys.Where(key => !key.Affects(ArmIndex)))
        {
            var name = QuestionWords.NameOf(key, study);
            sentences.Add($"The {name} belongs to another arm, so it explains nothing here.");
        }

        if ((study with { Arms = [arm] }).MayRedefine)
        {
            sentences.Add(
                "Values are as counted, so some of this may be calm by definition: moving the window or planting "
                    + "voices changes what is counted, whatever people think."
            );
        }

        sentences.Add(ArmIndex > 0 ? StartSentence.Caution(arm, answer.Starts) : null);
        sentences.Add(VerdictSentences.OnFeltGap([study.Sensitivity.Measure], arm.HasLever));
        return [.. sentences.OfType<string>()];
    }

    public List<string> Details()
    {
        var kind = study.Sensitivity.IsEffect
            ? "The effect is the arm's value less the baseline's, in the same cell and replicate."
            : "This is about the arm's level; set sensitivity.effect = true for its difference from the baseline.";
        string?[] sentences = ArmIndex == 0 ? [] : [kind, StartSentence.Detail(study.Arms[ArmIndex], answer.Starts)];
        return [.. sentences.OfType<string>()];
    }

    private static bool IsVague(Measure share) => AsShown(share) is null || share.High - share.Low > WidestUseful;

    private static Measure RoundedOutward(Measure share) =>
        share with
        {
            Low = Math.Floor(100 * share.Low) / 100,
            High = Math.Ceiling(100 * share.High) / 100,
        };

    private static string Amount(Measure share)
    {
        var ends = RoundedOutward(share);
        return IsVague(share)
            ? $"anything from {Say.Percent(ends.Low)} to {Say.Percent(ends.High)}, for all that the runs can tell"
            : Share(share);
    }

    private List<string> NoVariance() =>
        answer.IsConstant
            ?
            [
                $"There is nothing to explain: {Explained} is the same in every run.",
                "The runs cannot tell whether other replicates would differ.",
                "Widen the ranges, add replicates, or choose another measure.",
            ]
            :
            [
                $"These runs cannot tell: {Explained} varies too little or too seldom.",
                "Widen the ranges, add points, or choose another measure.",
            ];

    private List<string> Explanation(SobolIndices indices)
    {
        List<string> sentences =
        [
            Headline(indices),
            $"Of all the variance, chance from one run to the next makes up {Amount(indices.Chance)}.",
        ];
        if (indices.FirstOrder.Concat(indices.Total).Append(indices.Chance).Any(IsVague))
        {
            sentences.Add(WhatWouldTell());
        }

        return sentences;
    }

    private string Headline(SobolIndices indices)
    {
        var keys = study.SweptKeys.ToList();
        var applied = Enumerable.Range(0, keys.Count).Where(key => keys[key].Affects(ArmIndex)).ToList();
        if (applied.Count == 0)
        {
            return $"None of the settings applies to {Subject}.";
        }

        if (applied is [var only])
        {
            var name = QuestionWords.NameOf(keys[only], study);
            return $"Of the variance of {Explained} between runs, {name} has a hand in {Amount(indices.Total[only])}.";
        }

        if (indices.Leader is { } leader)
        {
            return $"Of the variance of {Explained} between runs, {QuestionWords.NameOf(keys[leader], study)} "
                + $"has a hand in more than any other setting: {Amount(indices.Total[leader])}.";
        }

        var unclear = "The runs cannot tell which setting matters most";
        return study.Replicates < SobolLeader.LeastReplicates
            ? $"{unclear}: that takes at least {SobolLeader.LeastReplicates} replicates, or runs of each combination."
            : $"{unclear}: none is clearly ahead of all the others.";
    }

    private string WhatWouldTell()
    {
        var points = study.Sample!.Points;
        var isLarge = study.Replicates >= UsefulReplicates && points >= UsefulPoints;
        var replicatesToTry = isLarge ? 2L * study.Replicates : Math.Max(study.Replicates, UsefulReplicates);
        var pointsToTry = isLarge ? 2L * points : Math.Max(points, UsefulPoints);
        return $"With {Say.Count(study.Replicates, "replicate")} and {Say.Count(points, "point")}, "
            + $"the runs cannot tell every share to within {Say.Number(100 * WidestUseful)} percentage points; "
            + $"try {Say.Count(replicatesToTry, "replicate")} and {Say.Count(pointsToTry, "point")}.";
    }
}
