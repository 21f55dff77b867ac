namespace Overton;

/// <summary>Judges a population by the rules under "Outcome" in docs/model.md.</summary>
internal static class Classifier
{
    public static Outcome Judge(IReadOnlyList<TopicSummary> topics) => topics.Max(topic => topic.Outcome);

    public static TopicSummary Summarize(Population population, int topic)
    {
        var model = population.Model;
        var main = new double[model.Agents];
        double latent = 0, latentOutside = 0;
        int active = 0, escaped = 0, attitudes = model.Agents * model.Identities;
        for (var person = 0; person < model.Agents; person++)
        {
            main[person] = population.Attitude(person, topic, population.MainIdentity(person, topic));
            for (var identity = 0; identity < model.Identities; identity++)
            {
                var beyond = Math.Abs(population.Attitude(person, topic, identity)) - (population.Platform.WindowWidth / 2);
                var share = population.Share(person, topic, identity);
                latent += beyond * (1 - share);
                latentOutside += Math.Max(beyond, 0) * (1 - share);
                active += share > model.ActiveShare ? 1 : 0;
                escaped += share > model.ActiveShare && beyond > model.RunawayMargin ? 1 : 0;
            }
        }

        Array.Sort(main);
        var outcome = escaped > MostWithin(model.RunawayShare, model.RunawayAmong == RunawayAmong.All ? attitudes : active) ? Outcome.Runaway
            : SplitRatio(main) < model.SplitRatio ? Outcome.Constrained
            : Outcome.Consensus;
        var spread = Spread(main, out _);
        return new TopicSummary(outcome, spread, latent / attitudes, latentOutside / attitudes, LargestCluster(main, spread));
    }

    /// <summary>The largest count that is not more than the share. Decimal, since 0.29 × 100 is below 29 in binary.</summary>
    public static int MostWithin(double share, int total) => (int)((decimal)share * total);

    /// <summary>The wider side's spread as a part of the whole spread; infinite if there are no two sides.</summary>
    public static double SplitRatio(ReadOnlySpan<double> sorted)
    {
        var spread = Spread(sorted, out var mean);
        var lower = 0;
        while (lower < sorted.Length && sorted[lower] < mean)
        {
            lower++;
        }

        return spread == 0 || lower == 0 || lower == sorted.Length
            ? double.PositiveInfinity
            : Math.Max(Spread(sorted[..lower], out _), Spread(sorted[lower..], out _)) / spread;
    }

    private static double Spread(ReadOnlySpan<double> values, out double mean)
    {
        double sum = 0, deviation = 0;
        foreach (var value in values)
        {
            sum += value;
        }

        mean = sum / values.Length;
        foreach (var value in values)
        {
            deviation += Math.Abs(value - mean);
        }

        return deviation / values.Length;
    }

    /// <summary>A cluster ends where neighbours are more than half the spread apart.</summary>
    private static double LargestCluster(double[] sorted, double spread)
    {
        int largest = 1, size = 1;
        for (var i = 1; i < sorted.Length; i++)
        {
            size = sorted[i] - sorted[i - 1] > spread / 2 ? 1 : size + 1;
            largest = Math.Max(largest, size);
        }

        return (double)largest / sorted.Length;
    }
}
