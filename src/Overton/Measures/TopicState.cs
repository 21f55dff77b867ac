namespace Overton.Measures;

/// <summary>
/// One topic among some people, against a window, with what several of its measures need worked out once.
/// </summary>
internal sealed class TopicState
{
    /// <summary>A cluster of attitudes ends at a gap of more than this part of the window's width.</summary>
    private const double ClusterGap = 0.1;

    private readonly Population _population;
    private readonly int _topic;
    private readonly int[] _people;
    private readonly double _edge;
    private Moments? _recentMoments;
    private double? _extremity;

    /// <summary>By person, then identity.</summary>
    private readonly double[] _attitudes;

    /// <summary>Each attitude's part of its owner's recent posts, in the same order.</summary>
    private readonly double[] _shares;

    /// <summary>Everyone, against the window in force.</summary>
    public TopicState(Population population, int topic)
        : this(population, topic, population.Everyone, population.Platform.WindowWidth) { }

    /// <summary>There must be at least one person.</summary>
    public TopicState(Population population, int topic, int[] people, double windowWidth)
    {
        _population = population;
        _topic = topic;
        _people = people;
        _edge = windowWidth / 2;
        _attitudes = new double[people.Length * Model.Identities];
        _shares = new double[_attitudes.Length];
        MainAttitudes = new double[people.Length];
        foreach (var (place, person) in people.Index())
        {
            MainAttitudes[place] = population.Attitude(person, topic, population.MainIdentity(person, topic));
            for (var identity = 0; identity < Model.Identities; identity++)
            {
                var index = (place * Model.Identities) + identity;
                _attitudes[index] = population.Attitude(person, topic, identity);
                _shares[index] = population.Share(person, topic, identity);
            }
        }

        Array.Sort(MainAttitudes);
        Spread = Classifier.Spread(MainAttitudes);
    }

    public ModelSettings Model => _population.Model;

    /// <summary>
    /// Those who are not planted, against the model's own window: what no lever can move by definition. Null if all are
    /// planted.
    /// </summary>
    public TopicState? Untouched => field ??= FindUntouched();

    /// <summary>Each person's attitude in the identity they used most over the whole run, sorted.</summary>
    public double[] MainAttitudes { get; }

    public double Spread { get; }

    public int Attitudes => _attitudes.Length;

    /// <summary>The posts over the time that the measures cover.</summary>
    public PostCount Posts { get; init; }

    public double? FeltGap => _population.Memories?.MeanFeltGap(_people, _topic);

    public double? Prevalence => _population.Memories?.SeenBy(_people, _topic).ShareOutside;

    public double? Assortativity => _population.Assortativity(_people, _topic);

    public double Extremity => _extremity ??= _population.Extremity(_people, _topic);

    public double Lean => Classifier.Mean(_attitudes);

    public double Division => Classifier.Spread(_attitudes);

    public double? OneSidedness => Extremity is var extremity and > 0 ? Math.Min(1, Math.Abs(Lean) / extremity) : null;

    public double ShareEscaped => (double)Count(HasEscaped) / Attitudes;

    public double ShareUnsaid => (double)Count(IsUnsaid) / Attitudes;

    /// <summary>Of each person's attitude in the identity they used most in the recent period.</summary>
    public Moments RecentMoments => _recentMoments ??= Moments.Of(Array.ConvertAll(_people, RecentAttitude));

    public int CountActive() => Count(IsActive);

    public int CountEscapedAndActive() => Count(index => HasEscaped(index) && IsActive(index));

    /// <summary>
    /// The mean over all attitudes of a distance, times the part of its owner's posts that it did not make.
    /// </summary>
    public double MeanWeightedBySilence(Func<double, double> ofDistanceBeyond)
    {
        var sum = 0.0;
        for (var index = 0; index < Attitudes; index++)
        {
            sum += ofDistanceBeyond(Beyond(index)) * (1 - _shares[index]);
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
            if (IsUnsaid(index))
            {
                sum += Beyond(index);
                count++;
            }
        }

        return count == 0 ? null : sum / count;
    }

    /// <summary>A cluster ends where neighbours are more than half the spread apart.</summary>
    public double LargestCluster() => (double)ClusterSizes(MainAttitudes, Spread / 2).Max() / MainAttitudes.Length;

    /// <summary>The number of equal clusters that would be as concentrated as those of all attitudes.</summary>
    public double EffectiveClusters()
    {
        var sorted = (double[])_attitudes.Clone();
        Array.Sort(sorted);
        var squares = ClusterSizes(sorted, ClusterGap * 2 * _edge).Sum(size => (double)size * size);
        return (double)Attitudes * Attitudes / squares;
    }

    private static List<int> ClusterSizes(double[] sorted, double greatestGap)
    {
        List<int> sizes = [1];
        for (var index = 1; index < sorted.Length; index++)
        {
            if (sorted[index] - sorted[index - 1] > greatestGap)
            {
                sizes.Add(0);
            }

            sizes[^1]++;
        }

        return sizes;
    }

    private TopicState? FindUntouched()
    {
        var free = _population.FreeAmong(_people);
        if (free.Length == _people.Length && _edge == Model.WindowWidth / 2)
        {
            return this;
        }

        return free.Length == 0 ? null : new TopicState(_population, _topic, free, Model.WindowWidth) { Posts = Posts };
    }

    private double RecentAttitude(int person) =>
        _population.Attitude(person, _topic, _population.RecentIdentity(person, _topic));

    /// <summary>Negative inside the window.</summary>
    private double Beyond(int index) => Math.Abs(_attitudes[index]) - _edge;

    private bool IsActive(int index) => _shares[index] > Model.ActiveShare;

    private bool HasEscaped(int index) => Beyond(index) > Model.RunawayMargin;

    private bool IsUnsaid(int index) => Beyond(index) > 0 && !IsActive(index);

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
