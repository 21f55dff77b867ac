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

    /// <summary>
    /// Takes ids, "main", "supplement" and "all", in any letter case. "fig3" stands for both its panels.
    /// </summary>
    public static IReadOnlyList<Experiment> Select(IReadOnlyList<string> ids, Problems problems)
    {
        foreach (var id in ids)
        {
            if (!Experiment.All.Any(experiment => experiment.AnswersTo(id)))
            {
                var suggestion = Problems.Suggest(id, Experiment.All.Select(experiment => experiment.Id));
                problems.Add(default, id, $"unknown experiment; {suggestion}overton reproduce --list shows them all");
            }
        }

        var asked = ids.DefaultIfEmpty("main");
        return [.. Experiment.All.Where(experiment => asked.Any(experiment.AnswersTo))];
    }

    public Scenario ScenarioOf(string name)
    {
        var source = ScenarioSource.FromResource(typeof(Reproduction), name + ".toml").Set($"rules={Words.Of(Rules)}");
        return (Quick ? source.Thinned() : source).Read();
    }

    public string FolderOf(string name) => Path.Combine(Folder, "studies", name);

    /// <summary>Writes the figures, claims.csv and the page from studies that are complete.</summary>
    public IReadOnlyList<ClaimRow> Report(OutputFolder outputs, CancellationToken cancellation)
    {
        var stores = new Dictionary<string, RunStore>();
        try
        {
            foreach (var name in ScenarioNames)
            {
                stores[name] = Study.Publish(ResultsFolder.Open(FolderOf(name)), null, cancellation);
            }

            var evidence = new Evidence(name => new Selection(stores[name], [.. stores[name].Grid.AllCells]), Samples);
            var examined = Experiments
                .Select(experiment => new Examined(experiment, experiment.Examine(evidence)))
                .ToList();
            var claims = examined.SelectMany(each => each.Rows).ToList();
            WriteClaims(outputs, claims);

            var page = OpenPage(claims);
            foreach (var each in examined)
            {
                AddClaims(page, each);
                StudyReport.AddFigures(page, outputs, each.Finding.Figures, cancellation);
                foreach (var name in each.Experiment.Scenarios)
                {
                    page.Paragraph($"studies/{name}: {Findings.Design(stores[name].Grid)}.", "faint");
                }
            }

            page.Save(outputs);
            outputs.Commit();
            return claims;
        }
        finally
        {
            foreach (var store in stores.Values)
            {
                store.Dispose();
            }
        }
    }

    public static string Summary(IReadOnlyCollection<Claim> claims)
    {
        var total = Say.Count(claims.Count, "claim");
        if (claims.Count == 0)
        {
            return $"{total}.";
        }

        var verdicts = claims.OrderBy(claim => claim.Verdict).CountBy(claim => claim.VerdictText);
        var counts = verdicts.Select(verdict => $"{verdict.Value} {verdict.Key}");
        return $"{total}: {string.Join(", ", counts)}.";
    }

    private static void AddClaims(Page page, Examined examined)
    {
        static object[] Cells(Claim claim) => [claim.Text, claim.Paper, claim.OursText, claim.BandText, claim.Tag];

        page.Heading($"{examined.Experiment.Id}: {examined.Experiment.Title}");
        if (examined.Finding.Claims.Count > 0)
        {
            string[] header = ["claim", "paper", "ours (95% interval)", "band", "verdict"];
            page.Table(new TextTable(header, [.. examined.Finding.Claims.Select(Cells)]));
        }
    }

    private void WriteClaims(OutputFolder outputs, IEnumerable<ClaimRow> claims) =>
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

    /// <summary>The top of the page: the scale, the count of verdicts, what was not reproduced, and the rule.</summary>
    private Page OpenPage(List<ClaimRow> rows)
    {
        var scale = Quick
            ? "Quick scale: fewer replicates and thinner grids than the paper, at full duration"
            : "Paper scale: 200 replicates on full grids";
        var rules = Rules == Rules.Text ? "the printed equations" : "the authors' released program, as we read it";
        List<ListItem> items = [new(Summary([.. rows.Select(row => row.Claim)]), "")];
        foreach (var (experiment, claim) in rows.Where(row => row.Claim.Verdict == Verdict.NotReproduced))
        {
            var text = $"{claim.Text}. Paper: {claim.Paper}. Ours: {claim.OursText}.";
            items.Add(new ListItem($"Not reproduced, {experiment.Id}:", text));
        }

        var caveat =
            $"{Page.ModelCaveat} Claims are our wording of the paper's text, and where it gives no grid we chose one, "
            + "so a verdict can reflect our reading as well as their model.";
        return new Page("Reproducing “Strategies for preventing and reversing polarized online discourse”")
            .Paragraph($"{scale}. Rules: {rules}.", "faint")
            .List(items)
            .Paragraph(caveat, "note")
            .Paragraph(Criterion.Rule, "faint");
    }

    private sealed record Examined(Experiment Experiment, Finding Finding)
    {
        public IEnumerable<ClaimRow> Rows => Finding.Claims.Select(claim => new ClaimRow(Experiment, claim));
    }
}
