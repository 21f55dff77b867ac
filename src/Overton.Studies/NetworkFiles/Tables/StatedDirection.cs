using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>What a table says of its own direction: in its workbook, above its edges, or in its header.</summary>
internal static partial class StatedDirection
{
    private const int MostRowsAbove = 1000;

    /// <summary>Null if it says nothing.</summary>
    public static Direction? Of(Sheet sheet, EdgeTable table, IdColumns ids, EdgeCollector edges)
    {
        if (sheet.IsUndirected || IsCalledUndirected(sheet, table, edges))
        {
            return Direction.Undirected;
        }

        var follows = Follower().IsMatch(table.KeyOf(ids.From)) || Followed().IsMatch(table.KeyOf(ids.To));
        return ids.AreByPlace && follows ? Direction.Follows : null;
    }

    private static bool IsCalledUndirected(Sheet sheet, EdgeTable table, EdgeCollector edges)
    {
        var firstEdge = table.Rows.FirstOrDefault()?.Line ?? 0;
        var remarks = sheet
            .RowsAndComments.TakeWhile(row => row.Line < firstEdge)
            .Take(MostRowsAbove)
            .Where(row => row.Line != table.Header?.Line)
            .ToList();

        // A remark that starts with the word outranks those that mention it.
        var claims = remarks.SelectMany(row => Claim().Matches(row.Text)).ToList();
        var leading = claims.FindAll(claim => claim.Groups["start"].Success);
        var verdicts = (leading.Count > 0 ? leading : claims).Select(IsOfUndirected).Distinct().ToList();
        if (verdicts.Count > 1)
        {
            throw edges.Refusal(
                remarks.Find(row => Claim().IsMatch(row.Text))!.Line,
                "the file speaks of both directed and undirected edges; say which it has "
                    + "with direction = \"reaches\", \"follows\" or \"undirected\""
            );
        }

        return verdicts is [true];
    }

    private static bool IsOfUndirected(Match claim) => claim.Groups["un"].Success != claim.Groups["not"].Success;

    [GeneratedRegex(
        """(?:(?<start>\A[\s,;"#%]*)|(?<![a-z]))(?<not>not\s+(?:an?\s+)?)?(?<un>un-?|non-?)?directed(?![a-z])"""
            + """(?<not>["']?\s*[:=?]\s*(?:false|no|0)\b)?""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Claim();

    [GeneratedRegex(@"\Afollower(user|screen)?(id|name)?\z")]
    private static partial Regex Follower();

    [GeneratedRegex(@"\Afollow(ing|s|ed|ee)(user|screen)?(id|name)?\z")]
    private static partial Regex Followed();
}
