using Overton.Reports.Charts;
using Overton.Reports.Drawing;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;

namespace Overton.Reports.Pages;

/// <summary>Writes a study's figures and its report.html.</summary>
internal static class StudyReport
{
    private const int LongestScenarioShown = 20_000;
    private const int LongestBriefs = 1200;

    public static void Write(RunStore store, Findings findings, OutputFolder folder, CancellationToken cancellation)
    {
        // A study that has grown may no longer have the same figures, and an old one would mislead.
        folder.Renew(OutputFiles.Figures);
        var page = new Page(store.Scenario.Name);
        AddAnswer(page, store, findings);
        var leading = DrawingLibrary.Problem is null ? LeadingFigure.Of(store, cancellation) : null;
        AddFigures(page, folder, leading is null ? [] : [leading], cancellation);
        AddCaveat(page, findings.UsesExtensions);
        AddDetails(page, store, findings);
        GroupSection.AddTo(page, store, findings.Groups);
        if (DrawingLibrary.Problem is null)
        {
            AddFigures(page.Section("More figures"), folder, OtherFigures(store, findings, cancellation), cancellation);
        }

        page.Section("Methods");
        foreach (var paragraph in MethodsParagraph.Of(store.Folder.Manifest, findings).Split("\n\n"))
        {
            page.Paragraph(paragraph);
        }

        page.Section("Tables").Paragraph($"The numbers are in {Say.List(OutputFiles.TablesOf(store.Scenario))}.");
        AddMethod(page, store.Folder.Manifest).Save(folder);
    }

    public static Page AddCaveat(Page page, bool usesExtensions) =>
        page.Paragraph(Say.Sentences(Page.ModelCaveat, usesExtensions ? Page.ExtensionCaveat : null), "faint");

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
        return page.Section("Scenario, and how to repeat it")
            .Paragraph(
                $"Made by Overton with engine version {manifest.EngineVersion} and seed {manifest.Scenario.Seed}. "
                    + $"With that engine, {program} gives the same runs from this scenario{files}."
            )
            .Paragraph(
                scenario.Length > LongestScenarioShown
                    ? $"Only its start is shown here; see {Manifest.FileName}."
                    : "Every default is spelt out."
            )
            .Code(scenario.Length > LongestScenarioShown ? scenario[..LongestScenarioShown] + "…" : scenario);
    }

    private static void AddAnswer(Page page, RunStore store, Findings findings)
    {
        page.Question(findings.Answer.Question())
            .Paragraph(findings.MissingText, "warning")
            .Answer(findings.Answer.Sentences())
            .Table(findings.Table)
            .Paragraph(findings.TableKey, "key")
            .Paragraph(WhatWasTried(store.Scenario), "key")
            .Paragraph(findings.AbsentText, "warning");
        foreach (var note in findings.Cautions())
        {
            page.Paragraph(note);
        }

        foreach (var warning in ScenarioWarnings.Of(store.Scenario))
        {
            page.Paragraph($"Warning: {warning}.", "warning");
        }
    }

    /// <summary>Null where there are too many arms to tell in a few lines.</summary>
    private static string? WhatWasTried(Scenario scenario)
    {
        var arms = scenario.Arms.Index().Skip(1);
        var text = Say.Sentences(
            arms.Select(arm => $"“{arm.Item.Name}” {ArmDefinitions.InBrief(scenario, arm.Index)}.")
        );
        return text.Length > LongestBriefs ? null : text;
    }

    private static void AddDetails(Page page, RunStore store, Findings findings)
    {
        page.Section(store.Grid.Arms > 1 ? "Each intervention in detail" : "In detail");
        page.Paragraph(Say.Sentences([$"{Findings.Design(store.Grid)}.", .. findings.PoolingNotes()]), "faint");
        foreach (var input in Findings.Networks(store.Scenario))
        {
            page.Paragraph(input, "faint");
        }

        page.List(findings.Background());
        var definitions = ArmDefinitions.Of(store.Scenario).ToList();
        foreach (var arm in findings.Tried)
        {
            var (lead, text, aside) = new ArmSentences(arm).Item();
            page.Heading(lead, Findings.AnchorOf(arm)).Paragraph(definitions[arm.Index].Text).Paragraph(text);
            if (arm.Verdict.Scorecard.Pairs > 0)
            {
                page.Table(ScoreTable.Changes(arm.Verdict.Scorecard.Scores));
            }

            page.Paragraph(aside, "faint");
        }

        if (findings.CostTable is { } costs)
        {
            page.Heading("Costs").Table(costs).Paragraph(CostSentences.Terms, "faint");
        }
    }

    private static IEnumerable<Figure> OtherFigures(RunStore store, Findings findings, CancellationToken cancellation)
    {
        IEnumerable<Figure> costs = findings.UsesLevers ? [CostFigure.Of(store)] : [];
        return SeriesFigures
            .Opening(store, cancellation)
            .Concat(costs)
            .Concat(new StudyFigures(store, findings.Arms).All(cancellation))
            .Concat(DegreeFigure.Of(store.Grid));
    }
}
