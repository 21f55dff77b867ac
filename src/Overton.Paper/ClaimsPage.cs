using Overton.Paper.Claims;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Paper;

/// <summary>Writes the page of a reproduction, with its figures.</summary>
internal sealed class ClaimsPage(Reproduction reproduction, IReadOnlyDictionary<string, RunStore> stores)
{
    private const string Caveat =
        "Claims are our wording of the paper's text, and where it gives no grid we chose one. "
        + "Grids and bands were chosen with earlier results known, "
        + "so a verdict can reflect our reading as well as their model.";

    private static readonly string[] Header = ["claim", "where", "paper", "ours (95% interval)", "band", "verdict"];

    public void Write(OutputFolder outputs, IReadOnlyList<Examined> findings, CancellationToken cancellation)
    {
        var page = new Page("Reproducing “Strategies for preventing and reversing polarized online discourse”")
            .Paragraph(Settings(), "faint")
            .List(Headlines([.. findings.SelectMany(each => each.Rows)]))
            .Table(Overview(findings))
            .Paragraph($"{Page.ModelCaveat} {Caveat}", "note")
            .Paragraph(Criterion.Rule, "faint");
        page.Section("Each experiment, with its claims and figure");
        foreach (var (experiment, finding) in findings)
        {
            page.Heading($"{experiment.Id}: {experiment.Title}", experiment.Id);
            if (finding.Claims.Count > 0)
            {
                page.Table(new TextTable(Header, [.. finding.Claims.Select(Cells)]));
            }

            if (finding.Notes.Count > 0)
            {
                var notes = string.Join(' ', finding.Notes.Select(note => note.Text));
                page.Paragraph($"Not claimed by the paper, so not judged. {notes}", "faint");
            }

            StudyReport.AddFigures(page, outputs, [finding.Figure], cancellation);
            foreach (var name in experiment.Scenarios)
            {
                var folder = Path.GetFileName(reproduction.FolderOf(name));
                page.Paragraph($"studies/{folder}/{OutputFiles.Runs}: {Findings.Design(stores[name].Grid)}.", "faint");
            }
        }

        page.Section("Tables").Paragraph($"Every claim is in {OutputFiles.Claims}.").Save(outputs);
    }

    /// <summary>A row an experiment, which leads to its claims.</summary>
    private static TextTable Overview(IReadOnlyList<Examined> findings)
    {
        List<IReadOnlyList<object>> rows = [];
        foreach (var (experiment, finding) in findings)
        {
            var counts = finding.Claims.CountBy(claim => claim.Tag.Text).Select(each => $"{each.Value} {each.Key}");
            var verdicts = finding.Claims.Count == 0 ? "no claims" : string.Join(", ", counts);
            rows.Add([new Link(experiment.Id, experiment.Id), experiment.Title, verdicts]);
        }

        return new TextTable(["experiment", "subject", "claims"], rows) { Prose = [1, 2] };
    }

    private static object[] Cells(Claim claim) =>
        [claim.Text, claim.Place!, claim.Paper, claim.OursText, claim.BandText, claim.Tag];

    /// <summary>The count of verdicts, and what was not reproduced.</summary>
    private static List<ListItem> Headlines(List<ClaimRow> rows)
    {
        List<ListItem> items = [new(Reproduction.Summary([.. rows.Select(row => row.Claim)]), "")];
        foreach (var (experiment, claim) in rows.Where(row => row.Claim.Verdict == Verdict.NotReproduced))
        {
            var text = $"{claim.Text}. Paper: {claim.Paper}. Ours: {claim.OursText}.";
            items.Add(new ListItem($"Not reproduced, {experiment.Id}:", text));
        }

        return items;
    }

    private string Settings()
    {
        var scale = reproduction.Quick ? "Quick scale: thinned grids at full duration" : "Paper scale: full grids";
        var isText = reproduction.Rules == Rules.Text;
        var rules = isText ? "the printed equations" : "the authors' released program, as we read it";
        var onset = reproduction.OnsetRule == OnsetRule.Escape ? "the first escape" : "the first split or escape";
        return $"{scale}{Replicates()}. Seed {reproduction.Seed}. Rules: {rules}. Onset: {onset}.";
    }

    private string Replicates()
    {
        var counts = stores.Values.Select(store => store.Scenario.Replicates).Order().ToList();
        if (counts.Count == 0)
        {
            return "";
        }

        var fewest = counts[0] == counts[^1] ? "" : $"{counts[0]} to ";
        return $", with {fewest}{Say.Count(counts[^1], "replicate")} where the paper has 200";
    }
}
