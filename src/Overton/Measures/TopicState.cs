namespace Overton.Measures;

/// <summary>One topic of a population, with what several of its measures need worked out once.</summary>
internal sealed class TopicState
{
    private readonly Population _population;
    private readonly int _topic;
    private Moments? _recentMoments;

    /// <summary>How far each attitude lies beyond the window; negative inside it. By person, then identity.</summary>
    private readonly double[] _beyond;

    /// <summary>Each attitude's part of its owner's recent posts, in the same order.</summary>
    private readonly double[] _shares;

    public TopicState(Population population, int topic)
    {
        _population = population;
        _topic = topic;
        _beyond = new double[Model.Agents * Model.Identities];
        _shares = new double[_beyond.Length];
        MainAttitudes = new double[Model.Agents];
        var edge = population.Platform.WindowWidth / 2;
        for (var person = 0; person < Model.Agents; person++)
        {
            MainAttitudes[person] = population.Attitude(person, topic, population.MainIdentity(person, topic));
            for (var identity = 0; identity < Model.Identities; identity++)
            {
                var index = (person * Model.Identities) + identity;
                _beyond[index] = Math.Abs(population.Attitude(person, topic, identity)) - edge;
                _shares[index] = population.Share(person, topic, identity);
            }
        }

        Array.Sort(MainAttitudes);
        Spread = Classifier.Spread(MainAttitudes);
    }

    public ModelSettings Model => _population.Model;

    /// <summary>Each person's attitude in the identity they used most over the whole run, sorted.</summary>
    public double[] MainAttitudes { get; }

    public double Spread { get; }

    public int Attitudes => _beyond.Length;

    /// <summary>The posts over the time that the measures cover.</summary>
    public PostCount Posts { get; init; }

    public double? FeltGap => _population.FeltGaps.Value?[_topic];

    /// <summary>Of each person's attitude in the identity they used most in the recent period.</summary>
    public Moments RecentMoments => _recentMoments ??= Moments.Of(RecentAttitudes());

    public int CountEscaped() => Count(HasEscaped);

    public int CountActive() => Count(IsActive);

    public int CountEscapedAndActive() => Count(index => HasEscaped(index) && IsActive(index));

    public int CountEscapedAmong(int[] people, bool onlyActive)
    {
        var count = 0;
        foreach (var person in people)
        {
            for (var identity = 0; identity < Model.Identities; identity++)
            {
                var index = (person * Model.Identities) + identity;
                count += HasEscaped(index) && (!onlyActive || IsActive(index)) ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>
    /// The mean over all attitudes of a distance, times the part of its owner's posts that it did not make.
    /// </summary>
    public double MeanWeightedBySilence(Func<double, double> ofDistanceBeyond)
    {
        var sum = 0.0;
        for (var index = 0; index < Attitudes; index++)
        {
            sum += ofDistanceBeyond(_beyond[index]) * (1 - _shares[index]);
        }

        return sum / Attitudes;
    }

    /// <summary>
    /// The mean distance beyond the window of the inactive attitudes outside it; null if there are none.
    /// </summary>
    public double? SilentDistance()
    {
        var sum = 0.0;
        var count = 0;
        for (var index = 0; index < Attitudes; index++)
        {
            if (_beyond[index] > 0 && !IsActive(index))
            {
                sum += _beyond[index];
                count++;
            }
        }

        return count == 0 ? null : sum / count;
    }

    /// <summary>A cluster ends where neighbours are more than half the spread apart.</summary>
    public double LargestCluster()
    {
        var largest = 1;
        var size = 1;
        for (var index = 1; index < MainAttitudes.Length; index++)
        {
            var gap = MainAttitudes[index] - MainAttitudes[index - 1];
            size = gap > Spread / 2 ? 1 : size + 1;
            largest = Math.Max(largest, size);
        }

        return (double)largest / MainAttitudes.Length;
    }

    private double[] RecentAttitudes()
    {
        var attitudes = new double[Model.Agents];
        for (var person = 0; person < attitudes.Length; person++)
        {
            attitudes[person] = _population.Attitude(person, _topic, _population.RecentIdentity(person, _topic));
        }

        return attitudes;
    }

    private bool IsActive(int index) => _shares[index] > Model.ActiveShare;

    private bool HasEscaped(int index) => _beyond[index] > Model.RunawayMargin;

    private int Count(Func<int, bool> holds)
    {
        var count = 0;
        for (var index = 0; index < Attitudes; index++)
        {
            count += holds(index) ? 1 : 0;
        }

        return count;
    }
}
