namespace Overton.Tests;

public class TimeFuzzTests
{
    [Fact]
    public void An_accepted_time_reads_back_the_same() =>
        Fuzzer.Run(["50 years", "1e7", "10_000_000 posts", "0.5 months", "400 days"], Accepts);

    private static bool Accepts(string text)
    {
        if (!ModelTime.TryParse(text, out var time))
        {
            return false;
        }

        Assert.True(ModelTime.TryParse(time.ToString(), out var again));
        Assert.Equal(time, again);
        Assert.True(time.ToPosts(Limits.MaxAgents) >= 0);
        return true;
    }
}
