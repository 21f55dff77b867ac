using Overton.Studies.Questions;

namespace Overton.Studies;

/// <summary>Shares of a measure's variance, as in sensitivity.csv. All are null if the runs show none.</summary>
public sealed class SensitivitySummary
{
    internal SensitivitySummary(Scenario study, SensitivityAnswer answer)
    {
        var shares = answer.Indices;
        Indices =
        [
            .. study.SweptKeys.Select(
                (key, index) => new KeySummary(key.Name, shares?.FirstOrder[index], shares?.Total[index])
            ),
        ];
        Chance = shares?.Chance;
    }

    /// <summary>The sampled keys, in the scenario's order.</summary>
    public IReadOnlyList<KeySummary> Indices { get; }

    /// <summary>The share that is left with every key fixed.</summary>
    public Measure? Chance { get; }

    /// <summary>The keys from the greatest estimate down, then chance, which has no first-order index here.</summary>
    internal List<KeySummary> Ranked() =>
        Chance is null ? [] : [.. Indices.OrderByDescending(key => key.Total?.Value), new("(chance)", null, Chance)];
}
