using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Overton.Cli.Commands;

namespace Overton.Tests;

/// <summary>A command that was given --json, held against what docs/json.md says of every command.</summary>
public sealed class JsonCall
{
    private static readonly string[] Head = ["contract", "version", "command", "ok", "warnings"];
    private static readonly string[] OfSuccess = ["text", "sentences", "kind", "folder", "page", "tables", "answer"];
    private static readonly string[] OfFailure = ["failure", "problems"];
    private static readonly string Contract = File.ReadAllText(Path.Combine(Scratch.Repository, "docs", "json.md"));

    public JsonCall(Finished finished)
    {
        Code = finished.Code;
        Assert.Equal(finished.Output.Length - 1, finished.Output.IndexOf('\n'));
        Result = JsonNode.Parse(finished.Output).AsObject();
        Events = [.. finished.Errors.Split('\n').SkipLast(1).Select(line => JsonNode.Parse(line))];
        Assert.Equal(Code == 0, (bool)Result["ok"]);
        Assert.Equal([.. Head, .. Code == 0 ? OfSuccess : OfFailure], Result.Select(field => field.Key));
        Assert.All(Events, line => Assert.Matches("^(progress|warning|note)$", (string)line["event"]));
    }

    public int Code { get; }

    public JsonObject Result { get; }

    public List<JsonNode> Events { get; }

    public JsonNode Answer => Result["answer"];

    public JsonArray Problems => Result["problems"].AsArray();

    public static JsonCall Of(params string[] arguments) => Of(arguments, CancellationToken.None);

    /// <summary>In this process.</summary>
    public static JsonCall Of(string[] arguments, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        using var errors = new MemoryStream();
        var code = Tool.RunAsync([.. arguments, "--json"], output, errors, cancellation).GetAwaiter().GetResult();
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
        return new JsonCall(new Finished(code, strict.GetString(output.ToArray()), strict.GetString(errors.ToArray())));
    }

    /// <summary>It has just these tables, each of which reads by its types; and its answer is documented.</summary>
    public JsonCall Gives(params string[] tables)
    {
        Assert.True(Code == 0, Result.ToJsonString());
        Assert.Equal(tables, Result["tables"].AsObject().Select(table => table.Key));
        foreach (var name in tables.Where(name => Result["tables"][name]["csv"] is not null))
        {
            Read(name);
        }

        Assert.All(Answer.AsObject(), field => Assert.Contains($"`{field.Key}`", Contract));
        return this;
    }

    public string TypeOf(string table, string column) =>
        (string)Result["tables"][table]["columns"].AsArray().Single(each => (string)each["name"] == column)["type"];

    /// <summary>Reads a table as the contract tells a client to.</summary>
    public List<Dictionary<string, object>> Read(string name)
    {
        var table = Result["tables"][name];
        var columns = table["columns"].AsArray();
        Assert.True(Path.IsPathRooted((string)table["csv"]));
        List<Dictionary<string, object>> rows = [];
        foreach (var fields in Csv.Read((string)table["csv"]).Skip(1))
        {
            Assert.Equal(columns.Count, fields.Length);
            rows.Add([]);
            foreach (var (column, text) in columns.Zip(fields))
            {
                rows[^1].Add((string)column["name"], Parse(text, (string)column["type"], (string)table["guard"]));
            }
        }

        return rows;
    }

    private static object Parse(string text, string type, string guard) =>
        type switch
        {
            _ when text.Length == 0 => null,
            "integer" => long.Parse(text, CultureInfo.InvariantCulture),
            "number" => double.Parse(text, CultureInfo.InvariantCulture),
            "boolean" when text is "0" or "1" => text == "1",
            "text" => Regex.Replace(text, guard, ""),
            _ => throw new FormatException($"{text} is no {type}"),
        };
}
