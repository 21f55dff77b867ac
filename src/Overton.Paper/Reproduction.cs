using Overton.Paper.Claims;
using Overton.Paper.Experiments;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;
using Overton.Studies.Tables;

namespace Overton.Paper;

/// <summary>Some of the paper's experiments at one scale and under one set of rules, in one folder.</summary>
internal sealed record Reproduction(IReadOnlyList<Experiment> Experiments, bool Quick, Rules Rules, string Folder)
{
    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Claims, OutputFiles.Page];

    public int Samples { get; init; } = Quick ? 200_000 : 10_000_000;

    public IEnumerable<string> ScenarioNames => Experiments.SelectMany(experiment => experiment.Scenarios).Distinct();

    /// <summary>Takes ids, "main", "supplement" and "all", in any letter case. "fig3" stands for both its panels.</summary>
    public static IReadOnlyList<Experiment> Select(IReadOnlyList<string> ids, Problems problems)
    {
        static bool Names(string id, Experiment experiment) =>
            (
                (string[])
                    [
                        experiment.Id,
                        experiment.Id.TrimEnd('a', 'b'),
                        "all",
                        experiment.InMainText ? "main" : "supplement",
                    ]
            ).Contains(id, StringComparer.OrdinalIgnoreCase);

        foreach (var id in ids.Where(id => !Experiment.All.Any(experiment => Names(id, experiment))))
        {
            problems.Add(
                default,
                id,
                $"unknown experiment; {Problems.Suggest(id, Experiment.All.Select(experiment => experiment.Id))}overton reproduce --list shows them all"
            );
        }

        return [.. Experiment.All.Where(experiment => ids.DefaultIfEmpty("main").Any(id => Names(id, experiment)))];
    }

    public Scenario ScenarioOf(string name)
    {
        var source = ScenarioSource.FromResource(typeof(Reproduction), name + ".toml").Set($"rules={Words.Of(Rules)}");
        return (Quick ? source.Thinned() : source).Read();
    }

    public string FolderOf(string name) => Path.Combine(Folder, "studies", name);

    /// <summary>Writes the figures, claims.csv and the page from studies that are complete.</summary>
    public IReadOnlyList<(Experiment Experiment, Claim Claim)> Report(
        OutputFolder outputs,
        CancellationToken cancellation
    )
    {
        var stores = new Dictionary<string, RunStore>();
        try
        {
            foreach (var name in ScenarioNames)
            {
                stores[name] = Study.Publish(ResultsFolder.Open(FolderOf(name)), null, cancellation);
            }

            var evidence = new Evidence(name => new Selection(stores[name], [.. stores[name].Grid.AllCells]), Samples);
            var findings = Experiments
                .Select(experiment => (Experiment: experiment, Finding: experiment.Examine(evidence)))
                .ToList();
            var claims = findings
                .SelectMany(each => each.Finding.Claims.Select(claim => (each.Experiment, Claim: claim)))
                .ToList();
            WriteClaims(outputs, claims);
            WritePage(outputs, findings, stores, cancellation);
            outputs.Commit();
            return claims;
        }
        finally
        {
            stores.Values.ToList().ForEach(store => store.Dispose());
        }
    }

    public static string Summary(IReadOnlyCollection<Claim> claims) =>
        $"{Say.Count(claims.Count, "claim")}"
        + (
            claims.Count == 0
                ? "."
                : $": {string.Join(", ", claims.OrderBy(claim => claim.Verdict).CountBy(claim => claim.VerdictText).Select(count => $"{count.Value} {count.Key}"))}."
        );

    private void WriteClaims(OutputFolder outputs, IEnumerable<(Experiment Experiment, Claim Claim)> claims) =>
        Csv.Write(
            outputs,
            OutputFiles.Claims,
            [
                "experiment",
                "id",
                "claim",
                "paper",
                .. IntervalColumns.Names("ours"),
                "band_low",
                "band_high",
                "against",
                "verdict",
                "scale",
                "rules",
            ],
            claims.Select(
                object?[] (row) =>
                    [
                        row.Experiment.Id,
                        row.Claim.Id,
                        row.Claim.Text,
                        row.Claim.Paper,
                        .. IntervalColumns.Values(row.Claim.Ours),
                        Csv.Rounded(row.Claim.Criterion.Low),
                        Csv.Rounded(row.Claim.Criterion.High),
                        row.Claim.Criterion.Against,
                        row.Claim.VerdictText,
                        Quick ? "quick" : "paper",
                        Words.Of(Rules),
                    ]
            )
        );

    private void WritePage(
        OutputFolder outputs,
        List<(Experiment Experiment, Finding Finding)> findings,
        Dictionary<string, RunStore> stores,
        CancellationToken cancellation
    )
    {
        var page = new Page("Reproducing “Strategies for preventing and reversing polarized online discourse”")
            .Paragraph(
                $"{(Quick ? "Quick scale: fewer replicates and thinner grids than the paper, at full duration" : "Paper scale: 200 replicates on full grids")}. "
                    + $"Rules: {(Rules == Rules.Text ? "the printed equations" : "the authors' released program, as we read it")}.",
                "faint"
            )
            .List([
                (Summary([.. findings.SelectMany(each => each.Finding.Claims)]), ""),
                .. findings.SelectMany(each =>
                    each.Finding.Claims.Where(claim => claim.Verdict == Verdict.NotReproduced)
                        .Select(claim =>
                            (
                                $"Not reproduced, {each.Experiment.Id}:",
                                $"{claim.Text}. Paper: {claim.Paper}. Ours: {claim.OursText}."
                            )
                        )
                ),
            ])
            .Paragraph(
                $"{Page.ModelCaveat} Claims are our wording of the paper's text, and where it gives no grid we chose one, so a verdict can reflect our reading as well as their model.",
                "note"
            )
            .Paragraph(Criterion.Rule, "faint");
        foreach (var (experiment, finding) in findings)
        {
            page.Heading($"{experiment.Id}: {experiment.Title}");
            if (finding.Claims.Count > 0)
            {
                page.Table(
                    new TextTable(
                        ["claim", "paper", "ours (95% interval)", "band", "verdict"],
                        [
                            .. finding.Claims.Select(
                                IReadOnlyList<object> (claim) =>
                                    [claim.Text, claim.Paper, claim.OursText, claim.BandText, claim.Tag]
                            ),
                        ]
                    )
                );
            }

            StudyReport.AddFigures(page, outputs, finding.Figures, cancellation);
            experiment
                .Scenarios.ToList()
                .ForEach(name => page.Paragraph($"studies/{name}: {Findings.Design(stores[name].Grid)}.", "faint"));
        }

        page.Save(outputs);
    }
}
