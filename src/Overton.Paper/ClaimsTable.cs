using Overton.Settings;
using Overton.Studies.Files;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Paper;

/// <summary>Writes claims.csv.</summary>
internal static class ClaimsTable
{
    private static readonly string[] Header =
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
        "place",
        "seed",
        "replicates",
        "onset_rule",
    ];

    public static void Write(OutputFolder outputs, Reproduction reproduction, IEnumerable<ClaimRow> claims) =>
        Csv.Write(outputs, OutputFiles.Claims, Header, claims.Select(row => Fields(reproduction, row)));

    private static object?[] Fields(Reproduction reproduction, ClaimRow row)
    {
        var (experiment, claim) = row;
        var fewestReplicates = experiment.Scenarios.Min(name => (int?)reproduction.ScenarioOf(name).Replicates);
        return
        [
            experiment.Id,
            claim.Id,
            claim.Text,
            claim.Paper,
            .. IntervalColumns.Values(claim.Ours?.Measure),
            Csv.Rounded(claim.Criterion?.Low),
            Csv.Rounded(claim.Criterion?.High),
            claim.Criterion?.Against,
            claim.VerdictText,
            reproduction.Quick ? "quick" : "paper",
            Words.Of(reproduction.Rules),
            claim.Place,
            reproduction.Seed,
            fewestReplicates,
            Words.Of(reproduction.OnsetRule),
        ];
    }
}
