using MathNet.Numerics.Statistics;
using Overton.Paper.Claims;
using Overton.Studies;
using Overton.Studies.Statistics;
using static Overton.Paper.Claims.Criterion;
using static Overton.Paper.Experiments.Keys;

namespace Overton.Paper.Experiments;

/// <summary>Figure 3: how discourse ends without interventions.</summary>
internal static class StateMapExperiments
{
    public static IReadOnlyList<Experiment> Figure3 { get; } =
    [
        Experiment.On("fig3a", "Self-consistency and in-group pull", Weights),
        Experiment.On("fig3b", "Window width and attention bias", WindowAndAttention),
    ];

    public static Selection LowWeights(Selection study) => study.Where(SelfWeight, 0, 0.2).Where(Pull, 0, 0.2);

    public static Selection HighWeights(Selection study) => study.Where(SelfWeight, 0.6, 1).Where(Pull, 0.6, 1);

    /// <summary>Whether, in one replicate, the weights rise from runaway through constrained to consensus.</summary>
    private static bool StatesAreOrdered(Selection study, int replicate)
    {
        double MeanWeight(Outcome outcome)
        {
            var cells = study.Cells.Where(cell => study.Run(cell, replicate).Outcome == outcome);
            return cells.Select(cell => study.Value(cell, SelfWeight) + study.Value(cell, Pull)).Mean();
        }

        var constrained = MeanWeight(Outcome.Constrained);
        return MeanWeight(Outcome.Runaway) < constrained && constrained < MeanWeight(Outcome.Consensus);
    }

    private static Finding Weights(Selection study)
    {
        var ordered = Enumerable.Range(0, study.Replicates).Count(replicate => StatesAreOrdered(study, replicate));
        return new Finding(
            PaperFigures.StateMaps(study, "fig3a", SelfWeight, Pull),
            Place.Caption("3"),
            new Claim("low", "With both weights low (up to 0.2), runs end runaway")
            {
                Ours = Most.AppliedTo(LowWeights(study).Runaway),
            },
            new Claim("high", "With both high (0.6 and more), runs end in consensus")
            {
                Ours = Most.AppliedTo(HighWeights(study).Share(Outcome.Consensus)),
            },
            new Claim(
                "between",
                "Constrained polarization lies between the two (replicates whose states' mean weights are so ordered)"
            )
            {
                Ours = Most.AppliedTo(Intervals.Wilson(ordered, study.Replicates)),
            },
            new Claim("self-weight", "More self-consistency means less runaway (change from 0 to 1)")
            {
                Place = Place.Preferences,
                Ours = Falls.AppliedTo(study.Rise(SelfWeight)),
            },
            new Claim("pull", "So does more pull (change from 0 to 1)")
            {
                Place = Place.Preferences,
                Ours = Falls.AppliedTo(study.Rise(Pull)),
            },
            new Claim("sharp", "The transition is sharp (the text gives no scale for this)") { Paper = "sharp" }
        );
    }

    /// <summary>The width with most consensus in one replicate; where several tie, their mean.</summary>
    private static double BestWidth(Selection study, int replicate)
    {
        var consensus = study.By(Width).Select(width => width.ShareIn(replicate, Outcome.Consensus)).ToList();
        var most = consensus.Max();
        return study.Values(Width).Where((_, index) => consensus[index] == most).Mean();
    }

    /// <summary>The caption excepts small windows, which run away at bias 0 and so leave no room for a rise.</summary>
    private static Measure? LeastRiseWithBias(Selection study)
    {
        var withRoom = study.By(Width).Where(width => width.Where(Bias, 0).Runaway?.Value <= 0.5);
        return Selection.Least(withRoom.Select(width => width.Where(Bias, 0.6, 1).Minus(width.Where(Bias, 0, 0.4))));
    }

    private static Finding WindowAndAttention(Selection study)
    {
        var even = study.Where(Bias, 0);
        return new Finding(
            PaperFigures.StateMaps(study, "fig3b", Width, Bias),
            Place.Caption("3"),
            new Claim("tiny", "At bias 0, a tiny window (0.05) runs away")
            {
                Ours = Most.AppliedTo(even.Where(Width, 0.05).Runaway),
            },
            new Claim("middle", "At bias 0, a middle window (2 to 3) gives consensus")
            {
                Ours = Most.AppliedTo(even.Where(Width, 2, 3).Share(Outcome.Consensus)),
            },
            new Claim("wide", "At bias 0, a wide window (8 to 10) gives constrained polarization")
            {
                Ours = Most.AppliedTo(even.Where(Width, 8, 10).Share(Outcome.Constrained)),
            },
            new Claim("wide-alone", "A wide window alone (5 to 10, bias 0) does not run away")
            {
                Place = Place.Preferences,
                Paper = "no runaway",
                Ours = Hardly.AppliedTo(even.Where(Width, 5, 10).Runaway),
            },
            new Claim("best", "The width at which consensus is commonest")
            {
                Place = Place.MethodsOfInterventions,
                Paper = "3",
                Ours = About(3).AppliedTo(study.PerReplicate(replicate => BestWidth(study, replicate))),
            },
            new Claim(
                "bias",
                "More bias tends to runaway at any width (0.6 to 1 against 0 to 0.4, where it does least)"
            )
            {
                Ours = Rises.AppliedTo(LeastRiseWithBias(study)),
            }
        )
        {
            Notes =
            [
                new Note(
                    "Runaway at bias 1, where topic 2 is never discussed",
                    Reading.Share(study.Where(Bias, 1).Runaway)
                ),
            ],
        };
    }
}
