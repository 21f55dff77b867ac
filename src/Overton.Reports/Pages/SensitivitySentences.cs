using Overton.Measures;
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

    public string Subject
    {
        get
        {
            var measure = study.Sensitivity.Measure;
            var isOfTopic = measure is { Row: TopicMeasure, Topic: null };
            var name = measure.Name + (isOfTopic ? " (on the topic where it is highest)" : "");
            return study.Sensitivity.IsEffect
                ? $"the effect of the arm “{ArmName}” on {name}"
                : $"{name} in the arm “{ArmName}”";
        }
    }

    private int ArmIndex => study.Sensitivity.Arm;

    private string ArmName => study.Arms[ArmIndex].Name;

    /// <summary>
    /// The share with its estimate brought within 0 and 1, and its interval rounded outward to whole percentages. Null
    /// if the estimate means nothing.
    /// </summary>
    public static Measure? AsShown(Measure? share)
    {
        if (share is not { Value: >= -GreatestOvershoot and <= 1 + GreatestOvershoot } known)
        {
            return null;
        }

        return RoundedOutward(known) with
        {
            Value = Math.Clamp(known.Value, 0, 1),
        };
    }

    public static string Share(Measure? share)
    {
        var meansNothing = share is { } known && (AsShown(known) is null || known.High - known.Low > WidestShown);
        return meansNothing ? "cannot tell" : Say.Percent(AsShown(share));
    }

    /// <summary>The first is the answer.</summary>
    public List<string> All()
    {
        var sentences = answer.Indices is { } indices ? Explanation(indices) : [NoVariance()];
        foreach (var key in study.SweptKeys.Where(key => !key.Affects(ArmIndex)))
        {
            sentences.Add($"The key {key.Name} belongs to another arm, so it explains nothing here.");
        }

        if (ArmIndex > 0)
        {
            sentences.Add(
                study.Sensitivity.IsEffect
                    ? "The effect is the arm's value less the baseline's, in the same cell and replicate."
                    : "This is about the arm's level; set sensitivity.effect = true for its difference from the baseline."
            );
            sentences.Add(StartSentence.Of(study.Arms[ArmIndex], answer.Starts));
        }

        if (VerdictSentences.OnFeltGap([study.Sensitivity.Measure], study.Arms[ArmIndex].HasLever) is { } caution)
        {
            sentences.Add(caution);
        }

        return sentences;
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

    private string NoVariance() =>
        answer.IsConstant
            ? $"The measure, {Subject}, is the same in every run, so there is no variance to explain. "
                + "The runs cannot tell whether other replicates would differ. "
                + "Widen the ranges, add replicates, or choose another measure."
            : $"The measure, {Subject}, varies too little or too seldom for these runs to tell what explains it. "
                + "Widen the ranges, add points, or choose another measure.";

    private List<string> Explanation(SobolIndices indices)
    {
        List<string> sentences = [Headline(indices), $"Chance between replicates makes up {Amount(indices.Chance)}."];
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
            return $"No sampled key applies to {Subject}.";
        }

        if (applied is [var only])
        {
            return $"Of the variance of {Subject}, {keys[only].Name} has a hand in {Amount(indices.Total[only])}.";
        }

        if (indices.Leader is { } leader)
        {
            return $"Of the variance of {Subject}, {keys[leader].Name} has a hand in more than any other key: "
                + $"{Amount(indices.Total[leader])}.";
        }

        var unclear = $"The runs cannot tell which key matters most to {Subject}";
        return study.Replicates < SobolLeader.LeastReplicates
            ? $"{unclear}: that takes at least {SobolLeader.LeastReplicates} replicates."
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
