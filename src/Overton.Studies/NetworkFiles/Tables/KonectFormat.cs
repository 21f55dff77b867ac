using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>KONECT's out.* files: a line such as "% sym unweighted", then two ids, a weight and a time.</summary>
internal sealed partial class KonectFormat : INetworkFormat
{
    public string Name => "konect";

    public bool IsTable => true;

    public bool Recognises(NetworkInput input) => FirstLine().IsMatch(input.Head);

    public void Read(NetworkInput input, EdgeCollector edges)
    {
        var declared = FirstLine().Match(input.Head);
        if (declared.Groups["kind"].Value == "bip")
        {
            throw edges.Refusal(
                1,
                "this is a two-mode network, whose columns number different things; make a network of people from it"
            );
        }

        if (declared.Groups["weights"].Value == "dynamic")
        {
            throw edges.Refusal(1, "this is a log of edges added and removed; save the edges of one moment");
        }

        edges.FileDirection = declared.Groups["kind"].Value == "sym" ? Direction.Undirected : Direction.Reaches;
        edges.Note("KONECT");

        // These files mix tabs and spaces.
        var separator = TextRows.FindSeparator(input);
        var sheet = Sheet.OfText(input, separator == '\t' ? RowSplitter.Whitespace : separator);
        var options = input.Options with
        {
            FromColumn = input.Options.FromColumn ?? new Choice(null, 1),
            ToColumn = input.Options.ToColumn ?? new Choice(null, 2),
        };
        EdgeListReader.Read(sheet, options, edges);
    }

    [GeneratedRegex("""\A"?%[\s,;]*(?<kind>sym|asym|bip)\b[ \t,;]*(?<weights>\w*)""")]
    private static partial Regex FirstLine();
}
