using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>The columns of ids, counted from 0.</summary>
internal sealed record IdColumns(int From, int To)
{
    /// <summary>Whether nothing but their place speaks for them.</summary>
    public bool AreByPlace { get; init; }

    public bool Holds(int column) => column == From || column == To;
}

/// <summary>What the names of columns say. Names are compared by <see cref="Cell.Key"/>.</summary>
internal static partial class ColumnNames
{
    /// <summary>Where posts come from and go to.</summary>
    private static readonly NamePair[] Pairs =
    [
        new("source", "target"),
        new("from", "to"),
        new("src", "dst"),
        new("source", "destination"),
        new("sourceid", "targetid"),
        new("fromid", "toid"),
        new("fromnodeid", "tonodeid"),
        new("node1", "node2"),
        new("id1", "id2"),
        new("vertex1", "vertex2"),
        new("sender", "receiver"),
        new("author", "follower"),
        new("followee", "follower"),
        new("followed", "follower"),
        new("following", "follower"),
        new("followeeid", "followerid"),
        new("followedid", "followerid"),
        new("followingid", "followerid"),
    ];

    public static IdColumns? FindPair(Row row)
    {
        var keys = row.Used.Select(cell => cell.Key).ToList();
        var pair = Array.Find(Pairs, pair => keys.Contains(pair.From) && keys.Contains(pair.To));
        return pair is null ? null : new IdColumns(keys.IndexOf(pair.From), keys.IndexOf(pair.To));
    }

    public static bool IsFollower(string key) => key is "follower" or "followerid";

    public static bool IsWeight(string key) => key is "weight" or "weights";

    public static bool IsAmount(string key) =>
        key.Contains("weight") || key is "count" or "n" or "w" or "value" or "freq" or "frequency" or "strength";

    public static bool IsTime(string key) =>
        key
            is "t"
                or "ts"
                or "time"
                or "timestamp"
                or "date"
                or "datetime"
                or "createdat"
                or "year"
                or "day"
                or "startdate"
                or "enddate"
                or "onset"
                or "terminus"
        || key.EndsWith("time", StringComparison.Ordinal);

    /// <summary>Whether it names the row itself, and so no end of an edge.</summary>
    public static bool IsRowId(string key) =>
        key is "id" or "edge" or "edgeid" or "tweetid" or "statusid" or "postid" or "messageid" or "no" or "nr";

    public static bool IsNode(string key) => key is "id" or "node" or "nodeid" or "vertex" or "name" or "label";

    /// <summary>As pandas, R and readr call a column of row numbers that they have read back.</summary>
    [GeneratedRegex(@"\A(Unnamed: ?\d+(\.\d+)*|X(\.?\d+)?|\.\.\.\d+|index|level_0|row|rowid|#)\z")]
    public static partial Regex RowNumbers();

    /// <summary>Keys that are made of the words by which columns of people are usually named.</summary>
    [GeneratedRegex(
        @"\A(user|screen|name|id|node|vertex|source|target|from|to|ego|alter|author|actor|person|account|parent|child"
            + @"|friend|sender|recipient|original|in"
            + @"|(retweet|mention|follow|quot|repl[yi])(ed|er|ee|ing|s)?)+[ab12]?\z",
        RegexOptions.NonBacktracking
    )]
    public static partial Regex People();

    /// <summary>Keys that name someone by how they stand to the person in the column before.</summary>
    [GeneratedRegex(
        @"\A(parent|child|manager|boss|supervisor|reportsto|mentor|advis[eo]r|leader|hub|alter|partner"
            + @"|spouse|(best)?friend"
            + @"|recipient|target|to|retweeted|mentioned|quoted|repl(y|ied)to|follower|followee|followed|follows)"
            + @"(user|node|screen)?(id|name)?\z"
    )]
    public static partial Regex Relation();

    private sealed record NamePair(string From, string To);
}
