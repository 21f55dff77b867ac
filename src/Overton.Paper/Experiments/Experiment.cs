using Overton.Paper.Claims;
using Overton.Reports.Drawing;

namespace Overton.Paper.Experiments;

/// <summary>One figure or table of the paper: the scenarios it needs, and what is made of their runs.</summary>
internal sealed record Experiment(
    string Id,
    string Title,
    IReadOnlyList<string> Scenarios,
    Func<Evidence, Finding> Examine
)
{
    public static IReadOnlyList<Experiment> All { get; } =
    [.. MainText.Experiments, .. InterventionExperiments.Main, .. Supplement()];

    public bool InMainText => !Id.Contains('S');

    /// <summary>An experiment on the one scenario of its own name.</summary>
    public static Experiment On(string id, string title, Func<Selection, Finding> examine) =>
        new(id, title, [id], evidence => examine(evidence.Study(id)));

    private static IEnumerable<Experiment> Supplement() =>
        MethodChecks
            .Experiments.Concat(ParameterExperiments.Experiments)
            .Concat(InterventionExperiments.Supplement)
            .OrderBy(experiment => experiment.Id[0])
            .ThenBy(experiment => int.Parse(experiment.Id.Split('S')[1]));
}

/// <summary>The finished studies, and how many samples the checks that need no simulation should draw.</summary>
internal sealed record Evidence(Func<string, Selection> Study, int Samples);

internal sealed record Finding(IReadOnlyList<Figure> Figures, IReadOnlyList<Claim> Claims)
{
    public Finding(Figure figure, params IReadOnlyList<Claim> claims)
        : this([figure], claims) { }
}
