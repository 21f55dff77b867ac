using System.Text;
using System.Text.Json;
using Overton.Lab;

namespace Overton.Tests;

public sealed class SavedPageTests
{
    [Fact]
    public void The_largest_population_with_the_longest_notes_is_under_5_MB_and_has_its_last_frame()
    {
        var json = """{"model":{"agents":500,"topics":4,"identities":2,"duration":1499}}""";

        // A request holds 64 KB, and this letter takes six bytes in the page.
        var notes = new string('<', 64 * 1024);
        var page = SavedPage.Write(LabScenario.Read(JsonElement.Parse(json)), "Large", notes, default);
        Assert.InRange(Encoding.UTF8.GetByteCount(page), 4_000_000, 5_000_000);
        Assert.Contains("{\"time\":1499,", page);
    }
}
