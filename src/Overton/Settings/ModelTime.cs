using System.Globalization;
using System.Text.RegularExpressions;
using Overton.Settings;

namespace Overton;

/// <summary>A moment or a length of time, in posts or in calendar units. A year is 2,000 posts a person.</summary>
public readonly partial record struct ModelTime
{
    internal const int PostsPerPersonYear = 2000;

    /// <summary>Keeps one identity's uses, at most about half of all posts, inside 32 bits.</summary>
    internal const long MaxPosts = 8_000_000_000;

    private const decimal MaxAmount = 1e15m;

    internal ModelTime(decimal amount, TimeUnit unit)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(amount, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(amount, MaxAmount);
        Amount = amount;
        Unit = unit;
    }

    internal decimal Amount { get; }

    internal TimeUnit Unit { get; }

    /// <summary>The amount in years; only for calendar units.</summary>
    internal decimal InYears => Amount / UnitsPerYear(Unit);

    /// <summary>A number of posts, whatever the size of the population.</summary>
    public static ModelTime Posts(long posts) => new(posts, TimeUnit.Post);

    /// <summary>A number of years, which takes more posts in a larger population.</summary>
    public static ModelTime Years(decimal years) => new(years, TimeUnit.Year);

    /// <summary>The nearest whole number of posts in a population of this size.</summary>
    public long ToPosts(int agents) => MultipleInPosts(1, agents);

    /// <summary>The time as a scenario file would give it, such as "50 years".</summary>
    public override string ToString()
    {
        var amount = Amount.ToString("0.############################", CultureInfo.InvariantCulture);
        var unit = Unit.ToString().ToLowerInvariant();
        return Amount == 1 ? $"{amount} {unit}" : $"{amount} {unit}s";
    }

    /// <summary>The nearest whole number of posts to this many times the time.</summary>
    internal long MultipleInPosts(long times, int agents) =>
        (long)Math.Min(Math.Round(ExactPosts(agents, times), MidpointRounding.AwayFromZero), MaxAmount);

    /// <summary>Without rounding. The division comes last, so that twelve months are exactly a year.</summary>
    internal decimal ExactPosts(int agents, long times = 1) =>
        Unit == TimeUnit.Post ? Amount * times : Amount * times * PostsPerPersonYear * agents / UnitsPerYear(Unit);

    /// <summary>What is wrong with this as a length of time in a population of this size, if anything.</summary>
    internal string? LengthProblem(int agents)
    {
        var posts = ToPosts(agents);
        if (posts is >= 1 and <= MaxPosts)
        {
            return null;
        }

        var fault = posts < 1 ? "less than one post" : "too long";
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{this} is {fault} with {agents} people; allowed: 1 to {MaxPosts} posts"
        );
    }

    /// <summary>Reads "50 years", "6 months", "1e7" or "10_000_000 posts". Posts must be whole.</summary>
    internal static bool TryParse(string text, out ModelTime time)
    {
        time = default;
        var match = Pattern().Match(text.Trim().ToLowerInvariant());
        var digits = match.Groups["amount"].Value.Replace("_", "");
        if (
            !match.Success
            || !decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        )
        {
            return false;
        }

        var unit = match.Groups["unit"].Success
            ? Enum.Parse<TimeUnit>(match.Groups["unit"].Value, ignoreCase: true)
            : TimeUnit.Post;
        if (amount > MaxAmount || (unit == TimeUnit.Post && amount != decimal.Truncate(amount)))
        {
            return false;
        }

        time = new ModelTime(amount, unit);
        return true;
    }

    private static int UnitsPerYear(TimeUnit unit) =>
        unit switch
        {
            TimeUnit.Day => 365,
            TimeUnit.Week => 52,
            TimeUnit.Month => 12,
            _ => 1,
        };

    [GeneratedRegex(
        @"^(?<amount>([0-9][0-9_]*(\.[0-9]*)?|\.[0-9]+)(e[+-]?[0-9]{1,3})?)\s*((?<unit>post|day|week|month|year)s?)?$"
    )]
    private static partial Regex Pattern();
}
