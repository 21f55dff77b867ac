using Parquet.Serialization;

namespace Overton.Tests;

public sealed class LeverReplayTests : IDisposable
{
    private const string AllLevers = """
        duration = 4000
        replicates = 1
        model = { agents = 20, window_width = 0.2, hard_cost = 0 }
        intervention = [
            { arm = "all", kind = "remove_posts", at = 0, mistakes = 0.1 },
            { arm = "all", kind = "suspend", at = 0, term = 200 },
            { arm = "all", kind = "hide_similar", at = 0, strength = 0.3 },
            { arm = "all", kind = "plant_voices", at = 0, position = 0.25 },
        ]
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_marks_on_replayed_posts_add_up_to_the_stored_costs()
    {
        _scratch.Study("a", AllLevers);
        _scratch.Run("replay", "a", "2", "--out", "b", "--posts").Succeeds();
        await using var file = File.OpenRead(_scratch["b/posts.parquet"]);
        var posts = (await ParquetSerializer.DeserializeUntypedAsync(file)).Data;

        var stored = _scratch.Csv("a/runs.csv")[1];
        var lost = posts.Where(post => post["status"] is "suspended").ToList();
        var removed = posts.Where(post => post["status"] is "removed").ToList();
        var planted = posts.Where(post => post["planted"] is 1).ToList();
        double repliers = posts.Sum(post => (int)post["repliers"]);
        Assert.Equal(double.Parse(stored["hidden"]), posts.Sum(post => (int)post["hidden_from"]) / repliers, 1e-5);
        Assert.Equal(double.Parse(stored["silenced"]), lost.Count / 4000.0, 1e-5);

        Assert.All([lost, removed, planted], Assert.NotEmpty);
        Assert.All(lost.Concat(removed), post => Assert.Equal(post["repliers"], post["hidden_from"]));
        Assert.All(planted, post => Assert.Equal(0.25f, post["value"]));
    }
}
