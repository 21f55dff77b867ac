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

        var isFollowerFirst = Follower().IsMatch(table.KeyOf(ids.From));
        if (!isFollowerFirst && !Followed().IsMatch(table.KeyOf(ids.To)))
        {
            return null;
        }

        // "Retweeted" alone does not say who retweeted whom.
        if (ids.AreByPlace && (isFollowerFirst || table.KeyOf(ids.To) != "retweeted"))
        {
            return Direction.Follows;
        }

        edges.Note("if posts go the other way, as the columns' names suggest, set direction = \"follows\"");
        return null;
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

    /// <summary>Keys that name someone who has seen the other's posts.</summary>
    [GeneratedRegex(
        @"\A(follower|subscriber|fan|reader|viewer|listener|liker|commenter"
            + @"|(retweet|repost|reblog|reshar|quot)(er|ing|edby)|repl(ier|ying))"
            + @"(user|author|account)?(screen)?(id|name|handle)?\z"
    )]
    private static partial Regex Follower();

    /// <summary>Keys that name someone whose posts the other has seen.</summary>
    [GeneratedRegex(
        @"\A(follow(ing|s|ed|ee)|subscribedto|(retweet|repost|reblog|reshar|quot)(ed|ee)(status)?"
            + @"|(in)?repl(y|ied)to|orig(inal)?(?=author|poster|user|tweeter))"
            + @"(user|author|account|poster|tweeter)?(screen)?(id|name|handle)?\z"
    )]
    private static partial Regex Followed();
}
