using System.Text.Json;
using System.Text.Json.Nodes;

namespace Overton.Studies.Syntax;

/// <summary>Moves nodes in and out of JSON, for the manifest and the lab.</summary>
internal static class JsonNodes
{
    public static Node Read(JsonElement json, Place place)
    {
        switch (json.ValueKind)
        {
            case JsonValueKind.Object:
                var table = new Table(place);
                foreach (var property in json.EnumerateObject())
                {
                    if (!table.Entries.TryAdd(property.Name, Read(property.Value, place)))
                    {
                        throw new JsonException($"{Problems.Show(property.Name)} is given twice");
                    }
                }

                return table;
            case JsonValueKind.Array:
                return new ListNode([.. json.EnumerateArray().Select(item => Read(item, place))], place);
            case JsonValueKind.String:
                return new Scalar(json.GetString()!, Quoted: true, place);
            default:
                return new Scalar(json.GetRawText(), Quoted: false, place);
        }
    }

    public static JsonNode? Write(Node node) =>
        node switch
        {
            Scalar scalar => scalar.Quoted ? JsonValue.Create(scalar.Text) : JsonNode.Parse(scalar.Text),
            ListNode list => new JsonArray([.. list.Items.Select(Write)]),
            _ => new JsonObject(
                ((Table)node).Entries.Select(entry => KeyValuePair.Create(entry.Key, Write(entry.Value)))
            ),
        };
}
