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

    private const string Terms =
        "Runaway polarization means that, on some topic, more than runaway_share of attitudes have escaped "
        + "and are still expressed. To escape is to lie more than runaway_margin beyond the platform's window of "
        + "accepted speech. The onset is when more than that share of all pairs of a person and a topic first "
        + "have an escaped attitude, expressed or silent; "
        + "where onset_rule is split_or_escape, a topic that splits into two camps counts too. "
        + "An intervention prevents a runaway if it starts before the baseline's onset, and otherwise reverses it. "
        + "Measures of attitudes are taken on the topic where they are highest in each run.";

    public static void Write(RunStore store, Findings findings, OutputFolder folder, CancellationToken cancellation)
    {
        var page = new Page(store.Scenario.Name).Paragraph(Findings.Design(store.Grid) + ".", "faint");
        foreach (var lack in new[] { findings.MissingText, findings.AbsentText }.OfType<string>())
        {
            page.Paragraph(lack, "warning");
        }

        foreach (var warning in ScenarioWarnings.Of(store.Scenario))
        {
            page.Paragraph($"Warning: {warning}.", "warning");
        }

        // The opening figure shows calm, and not how it was bought.
        if (findings.CalmByExcess is { } caution)
        {
            page.Paragraph(caution, "warning");
        }

        // A study that has grown may no longer have the same figures, and an old one would mislead.
        folder.Renew(OutputFiles.Figures);
        if (DrawingLibrary.Problem is null)
        {
            AddFigures(page, folder, SeriesFigures.Opening(store, cancellation), cancellation);
        }

        AddFindings(page, findings);
        AddArms(page, store.Grid, findings);
        GroupSection.AddTo(page, store);
        page.Heading("Figures");
        if (findings.UsesLevers && DrawingLibrary.Problem is null)
        {
            AddFigures(page, folder, [CostFigure.Of(store)], cancellation);
        }

        AddFigures(page, folder, new StudyFigures(store, findings.Arms).All(cancellation), cancellation);
        AddFigures(page, folder, DegreeFigure.Of(store.Grid), cancellation);
        page.Heading("Methods").Paragraph(MethodsParagraph.Of(store.Folder.Manifest, findings));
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
        var readsFiles = manifest.Scenario.NetworkFiles.Any() || manifest.Scenario.PeopleFiles.Any();
        var files = readsFiles ? " and the files that it names" : "";
        return page.Heading("How to repeat this")
            .Paragraph(
                $"Made by Overton with engine version {manifest.EngineVersion} and seed {manifest.Scenario.Seed}. "
                    + $"With that engine, {program} gives the same runs from this scenario{files}."
            )
            .Folded(
                "The scenario, with every default spelt out",
                scenario.Length > LongestScenarioShown ? "It is too long for this page; see manifest.json." : scenario
            );
    }

    private static void AddFindings(Page page, Findings findings)
    {
        page.List(findings.Sentences());
        page.Paragraph(
            findings.UsesExtensions ? $"{Page.ModelCaveat} {Page.ExtensionCaveat}" : Page.ModelCaveat,
            "note"
        );
        page.Table(findings.Table);
        foreach (var note in findings.PoolingNotes().Prepend(findings.TableKey).OfType<string>())
        {
            page.Paragraph(note, "faint");
        }

        page.Paragraph(Terms, "faint");
        if (findings.CostTable is { } costs)
        {
            page.Heading("Costs").Table(costs).Paragraph(CostSentences.Terms, "faint");
        }
    }

    private static void AddArms(Page page, Grid grid, Findings findings)
    {
        page.Heading("What was run").List(ArmDefinitions.Of(grid.Scenario));
        if (findings.CourseTable is { } course)
        {
            page.Table(course);
            if (!findings.UsesLevers)
            {
                page.Paragraph(
                    "Time in force is a mean over all of an arm's runs, whether or not it started.",
                    "faint"
                );
            }
        }

        foreach (var network in Findings.Networks(grid.Scenario))
        {
            page.Paragraph(network);
        }
    }
}
