using Overton.Paper.Claims;
using Overton.Paper.Experiments;
using Overton.Reports.Text;
using Overton.Settings;
using Overton.Studies;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Paper;

/// <summary>Some of the paper's experiments at one scale and under one set of rules, in one folder.</summary>
internal sealed record Reproduction(IReadOnlyList<Experiment> Experiments, bool Quick, Rules Rules, string Folder)
{
    public static IReadOnlyList<string> Files { get; } = [OutputFiles.Claims, OutputFiles.Page];

    public long Seed { get; init; } = SeedKey.Default;

    public OnsetRule OnsetRule { get; init; }

    public ReplicateCounts Replicates { get; init; } = new();

    public int Samples { get; init; } = 10_000_000;

    /// <summary>Lets tests try each experiment at a tiny size.</summary>
    public Func<Scenario, Scenario> Resize { get; init; } = scenario => scenario;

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
        var whole = ScenarioSource.FromResource(typeof(Reproduction), name + ".toml");
        var source = (Quick ? whole.Thinned() : whole).Set($"rules={Words.Of(Rules)}");
        source.Set($"seed={Seed}").Set($"onset_rule={Words.Of(OnsetRule)}");
        if (Replicates.Of(name) is { } replicates)
        {
            source.Set($"replicates={replicates}");
        }

        return Resize(source.Read());
    }

    /// <summary>
    /// studies/NAME, unless that holds a grid which cannot grow into this one, as that of another scale or release
    /// may. Those runs are then left as they are, and these go to NAME-2.
    /// </summary>
    public string FolderOf(string name)
    {
        var first = Path.Combine(Folder, "studies", name);
        var folder = first;
        for (var number = 2; HoldsAnotherGrid(folder, name); number++)
        {
            folder = $"{first}-{number}";
        }

        return folder;
    }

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

            Selection Whole(string name) => new(stores[name], [.. stores[name].Grid.AllCells]);
            var evidence = new Evidence(Whole, Seed, Samples);
            var findings = Experiments.Select(each => new Examined(each, each.Examine(evidence))).ToList();
            var claims = findings.SelectMany(each => each.Rows).ToList();
            ClaimsTable.Write(outputs, this, claims);
            new ClaimsPage(this, stores).Write(outputs, findings, cancellation);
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

    private static bool CanGrow(Scenario from, Scenario to) => !ScenarioChanges.Forbidden(from, to).Any();

    private bool HoldsAnotherGrid(string folder, string name)
    {
        if (!File.Exists(Path.Combine(folder, Manifest.FileName)))
        {
            return false;
        }

        // Another seed or rule, or fewer replicates of one grid, is a mistake that the folder refuses with its reason.
        var stored = ResultsFolder.Open(folder).Manifest.Scenario;
        var asked = ScenarioOf(name);
        var hasSameRules = stored.Seed == Seed && stored.Model.Rules == Rules && stored.Model.OnsetRule == OnsetRule;
        var withStoredReplicates = asked with { Replicates = stored.Replicates };
        var hasSameGrid = CanGrow(stored, withStoredReplicates) && CanGrow(withStoredReplicates, stored);
        return hasSameRules && !hasSameGrid && !CanGrow(stored, asked);
    }
}
