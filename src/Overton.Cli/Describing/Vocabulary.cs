using Overton.Interventions;
using Overton.Measures;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Scenarios;

namespace Overton.Cli.Describing;

internal sealed record KeyEntry(
    string Key,
    string Type,
    object? Default,
    string Allowed,
    IReadOnlyList<string>? Choices,
    string Meaning
);

internal sealed record KindEntry(string Kind, string Meaning, bool Lever, IReadOnlyList<KeyEntry> Options);

internal sealed record MeasureEntry(string Name, string Of, string? Meaning, bool Cost);

/// <summary>What a scenario can say and a run can measure, from the tables that declare them.</summary>
internal static class Vocabulary
{
    public static List<string> Keys() => [.. ScenarioReader.PlainKeys, .. ScenarioReader.Sections];

    public static KeyEntry JudgeBy()
    {
        var quantities = Quantity.All(topics: 0).Where(quantity => quantity.CanJudge);
        var names = new ChoiceDomain([.. quantities.Select(quantity => quantity.Name)]);
        const string Meaning =
            "what verdicts follow, where lower is better; a measure may end in a topic, as in spread_2";
        return new KeyEntry(QuantityKey.JudgeBy, "choice", Quantity.Runaway.Name, names.Allowed, names.Words, Meaning);
    }

    public static List<KeyEntry> ModelKeys() =>
        [
            .. Parameters.All.Select(setting => EntryOf(setting, new ModelSettings())),
            new(PeopleReader.Key, "file", null, "the name of a file", null, "a table with a row for each person"),
        ];

    public static List<KindEntry> Kinds() => [.. KindRule.All.Select(EntryOf)];

    public static List<MeasureEntry> Measures() =>
        [
            .. MeasureTable.OfTopic.Select(measure => new MeasureEntry(measure.Name, "topic", measure.Meaning, false)),
            .. MeasureTable.OfRun.Select(measure => new MeasureEntry(
                measure.Name,
                "run",
                measure.Meaning,
                measure.IsCost
            )),
        ];

    private static KindEntry EntryOf(KindRule rule)
    {
        var plain = new Intervention(rule.Kind);
        var options = rule.Options.Select(option => EntryOf(option, plain));
        return new KindEntry(Words.Of(rule.Kind), rule.Meaning, rule.IsLever, [.. options]);
    }

    private static KeyEntry EntryOf<TOwner>(Setting<TOwner> setting, TOwner defaults)
        where TOwner : class
    {
        var type = setting.Domain switch
        {
            NumberDomain { Whole: true } => "integer",
            NumberDomain => "number",
            TimeDomain => "time",
            ChoiceDomain => "choice",
            _ => "network",
        };
        var value = setting.Get(defaults);
        return new KeyEntry(
            setting.Key,
            type,
            value is null or double ? value : Domain.Format(value),
            setting.Domain.Allowed,
            (setting.Domain as ChoiceDomain)?.Words,
            setting.Meaning
        );
    }
}
