using System.Collections.Concurrent;
using System.Text.Json;

namespace Overton.Settings;

/// <summary>The spelling of C# names in files.</summary>
internal static class Words
{
    private static readonly ConcurrentDictionary<Enum, string> Members = new();

    public static string Of(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    public static string Of(Enum member) => Members.GetOrAdd(member, key => Of(key.ToString()));
}
