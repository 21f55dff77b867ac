using Overton.Reports.Pages;

namespace Overton.Tests;

internal static class FindingsText
{
    /// <summary>What the page says in detail: of the baseline and the sweep, and then of each arm.</summary>
    public static IEnumerable<ListItem> Sentences(this Findings findings) =>
        findings.Background().Concat(findings.Tried.Select(arm => new ArmSentences(arm).Item()));

    public static Tag LastVerdict(this Findings findings) => (Tag)findings.Table.Rows[^1][1];
}
