using Overton.Paper.Claims;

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
    [
        ExampleExperiment.Figure2,
        .. StateMapExperiments.Figure3,
        CombinationExperiment.Table1,
        EfficacyExperiment.Figure4,
        ResponseExperiment.Figure5,
        ThreadExperiment.FigureS1,
        .. ClassifierExperiments.Figures,
        .. ParameterExperiments.Figures,
        .. InterventionExperiments.Figures,
        .. StrengthExperiments.Figures,
        ParameterExperiments.Table,
    ];

    public bool InMainText => !Id.Contains('S');

    /// <summary>An experiment on the one scenario of its own name.</summary>
    public static Experiment On(string id, string title, Func<Selection, Finding> examine) =>
        new(id, title, [id], evidence => examine(evidence.Study(id)));

    /// <summary>Whether a name on the command line asks for this experiment.</summary>
    public bool AnswersTo(string name)
    {
        var wholeFigure = Id.TrimEnd('a', 'b');
        var part = InMainText ? "main" : "supplement";
        string[] names = [Id, wholeFigure, part, "all"];
        return names.Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
