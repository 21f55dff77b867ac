using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Writes a study's figures and its report.html.</summary>
internal static class StudyReport
{
    private const int LongestScenarioShown = 20_000;

    public static void Write(RunStore store, Findings findings, OutputFolder folder, CancellationToken cancellation)
    {
        var page = new Page(store.Scenario.Name).Paragraph(Findings.Design(store.Grid) + ".", "faint");
        if (findings.MissingText is { } missing)
        {
            page.Paragraph(missing, "warning");
        }

        foreach (var warning in ScenarioWarnings.Of(store.Scenario))
        {
            page.Paragraph($"Warning: {warning}.", "warning");
        }

        page.List(findings.Sentences())
            .Paragraph(
                findings.UsesExtensions ? $"{Page.ModelCaveat} {Page.ExtensionCaveat}" : Page.ModelCaveat,
                "note"
            )
            .Table(findings.Table);
        foreach (var network in Findings.Networks(store.Scenario))
        {
            page.Paragraph(network);
        }

        page.Paragraph(
            "Runaway polarization means that attitudes which people go on expressing have "
                + "left the platform's window of accepted speech. "
                + "An intervention prevents it if it starts before the first attitudes leave, "
                + "and reverses it if it starts after.",
            "faint"
        );

        // A study that has grown may no longer have the same figures, and an old one would mislead.
        folder.Renew(OutputFiles.Figures);

        page.Heading("Figures");
        AddFigures(page, folder, new StudyFigures(store, findings.Arms).All(cancellation), cancellation);
        AddFigures(page, folder, DegreeFigure.Of(store.Grid), cancellation);
        AddMethod(page, store.Folder.Manifest).Save(folder);
    }

    public static void AddFigures(
        Page page,
        OutputFolder folder,
        IEnumerable<Figure> figures,
        CancellationToken cancellation
    )
    {
        if (DrawingLibrary.Problem is { } problem)
        {
            page.Paragraph(problem, "warning");
            return;
        }

        foreach (var figure in figures)
        {
            cancellation.ThrowIfCancellationRequested();
            page.Figure(figure.Save(folder));
        }
    }

    /// <summary>The question is the command that was asked, if it was not a plain run.</summary>
    public static Page AddMethod(Page page, Manifest manifest, string? question = null)
    {
        var scenario = question is null
            ? ScenarioWriter.ToCanonicalToml(manifest.Scenario)
            : ScenarioWriter.ToQuestionToml(manifest.Scenario);
        var hasPolicy = manifest.Scenario.Arms.Any(arm => arm.Policy is not null);
        var program = hasPolicy ? "the program that holds the policy" : $"overton {question ?? "run"}";
        return page.Heading("How to repeat this")
            .Paragraph(
                $"Made by Overton with engine version {manifest.EngineVersion} and seed {manifest.Scenario.Seed}. "
                    + $"With that engine, {program} gives the same numbers from this scenario."
            )
            .Folded(
                "The scenario, with every default spelt out",
                scenario.Length > LongestScenarioShown ? "It is too long for this page; see manifest.json." : scenario
            );
    }
}
