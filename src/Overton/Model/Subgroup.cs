using Overton.Model;
using Overton.Settings;

namespace Overton;

/// <summary>
/// Some of the people, with values of their own. Members are drawn once a replicate. A value that is null stays the
/// model's, and the model's standard deviations vary people around their group's values.
/// </summary>
/// <param name="Name">What results call it.</param>
public sealed record Subgroup(string Name)
{
    /// <summary>What results call the people who are in no group.</summary>
    internal const string Rest = "rest";

    internal const int MostInModel = 32;

    /// <summary>Shares that are meant to make 1 can add up to a little more in binary.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The share of all people who belong to it.</summary>
    public double Share { get; init; }

    /// <summary>In place of <see cref="ModelSettings.SelfWeight"/>.</summary>
    public double? SelfWeight { get; init; }

    /// <summary>In place of <see cref="ModelSettings.Pull"/>.</summary>
    public double? Pull { get; init; }

    /// <summary>In place of <see cref="ModelSettings.SoftCost"/>.</summary>
    public double? SoftCost { get; init; }

    /// <summary>In place of <see cref="ModelSettings.HardCost"/>.</summary>
    public double? HardCost { get; init; }

    /// <summary>Added to each of its members' first attitudes.</summary>
    public double Start { get; init; }

    internal static StringComparer SameName => StringComparer.OrdinalIgnoreCase;

    internal static IReadOnlyList<Setting<Subgroup>> Settings { get; } =
    [
        new(nameof(Share), NumberDomain.Share, "Share of people", "the share of people in the group"),
        InPlaceOf(nameof(SelfWeight)),
        InPlaceOf(nameof(Pull)),
        InPlaceOf(nameof(SoftCost)),
        InPlaceOf(nameof(HardCost)),
        new(nameof(Start), Platform.Positions, "Shift of first attitudes", "added to the members' first attitudes"),
    ];

    /// <summary>Null if a group can have this name beside the earlier ones.</summary>
    internal static string? NameProblem(string? name, IReadOnlyList<Subgroup> earlier)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return "a group needs a name";
        }

        if (name.Equals(Rest, StringComparison.OrdinalIgnoreCase))
        {
            return $"{Rest} stands for the people who are in no group; choose another name";
        }

        if (earlier.Any(group => name.Equals(group.Name, StringComparison.OrdinalIgnoreCase)))
        {
            return $"another group is already called {name}";
        }

        return earlier.Count >= MostInModel ? $"too many groups; allowed: up to {MostInModel}" : null;
    }

    /// <summary>Null if there are enough people for all the groups.</summary>
    internal static string? SharesProblem(IReadOnlyList<Subgroup> groups)
    {
        if (groups.Sum(group => group.Share) <= 1 + Rounding)
        {
            return null;
        }

        var shares = string.Join(" + ", groups.Select(group => $"{Domain.Format(group.Share)} ({group.Name})"));
        return $"the shares {shares} make more than everyone; allowed: up to 1 in all";
    }

    internal static IEnumerable<Violation> Violations(IReadOnlyList<Subgroup> groups)
    {
        List<Subgroup> earlier = [];
        foreach (var group in groups)
        {
            if (NameProblem(group?.Name, earlier) is { } problem)
            {
                yield return new Violation("group", problem);
                yield break;
            }

            foreach (var violation in Settings.Select(setting => setting.Check(group!)).OfType<Violation>())
            {
                yield return violation with
                {
                    Key = $"{group!.Name}.{violation.Key}",
                };
            }

            earlier.Add(group!);
        }

        if (SharesProblem(groups) is { } tooMany)
        {
            yield return new Violation("group", tooMany);
        }
    }

    /// <summary>The nearest whole number of people; a half is rounded down.</summary>
    internal int SizeAmong(int agents) => (int)Math.Ceiling((Share * agents) - 0.5);

    private static Setting<Subgroup> InPlaceOf(string property)
    {
        var ofModel = Parameters.ByKey[Words.Of(property)];
        return new Setting<Subgroup>(property, ofModel.Domain, ofModel.Label, ofModel.Meaning);
    }
}
