using Overton.Interventions;
using Overton.Lab.Messages;
using Overton.Measures;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>What the page is built from: the presets, the parameters, the kinds and the measures.</summary>
internal static class LabSetup
{
    private const string Runaway = "model = { window_width = 1, attention_bias = 0.75 }\n";

    /// <summary>The controls that are not folded away, with the top of each one's slider.</summary>
    private static readonly Dictionary<string, double> Sliders = new()
    {
        ["window_width"] = 10,
        ["attention_bias"] = 1,
        ["self_weight"] = 1,
        ["pull"] = 1,
        ["hard_cost"] = 5,
    };

    public static IReadOnlyList<Preset> Presets { get; } =
    [
        new(
            "Consensus",
            "Both topics get equal attention, and the window is of middling width. "
                + "Each line is one identity of one person. "
                + "Watch them gather in one band that drifts, but stays between the dashed edges of the window.",
            "model = { window_width = 2.5, attention_bias = 0 }"
        ),
        new(
            "Two camps",
            "In a very wide window people start far apart. "
                + "They join those who seem close and move away from the rest. "
                + "Look for two bands on topic 2: polarized, but within the rules.",
            "model = { window_width = 10, attention_bias = 0.45 }"
        ),
        new(
            "Runaway",
            "Topic 2 is seldom discussed, so little holds people's views on it in place. "
                + "After a year or two some leave the window, "
                + "and never stop. "
                + "Pause, start an intervention, and compare it with the untouched world. "
                + "What works early? What still works at year 10?",
            Runaway
        ),
        new(
            "A narrower window backfires",
            "Two camps sit inside a wide window. In year 2.5 the platform narrows it, which leaves both camps outside. "
                + "They now pay the penalty wherever they stand, so on topic 2 nothing stops them going further.",
            "model = { window_width = 9, attention_bias = 0.6 }\n"
                + "intervention = [{ kind = 'set_window', at = '2.5 years' }]"
        ),
        new(
            "Latent extremism",
            "Moderate voices are amplified in year 10, and the runaway seems to end. "
                + "But look at the orange lines on topic 2: "
                + "people have switched to a moderate identity, and the extreme one is only silent. "
                + "Lift the intervention to see whether it returns.",
            Runaway + "intervention = [{ kind = 'moderate_elites', at = '10 years' }]"
        ),
    ];

    public static SetupView Describe() =>
        new(
            Presets.Select(DescribePreset),
            LabScenario.Settings.Select(DescribeParameter),
            KindRule.All.Select(DescribeKind),
            MeasureTable.OfTopic.Select(DescribeMeasure)
        );

    private static MeasureView DescribeMeasure(TopicMeasure measure) =>
        new(measure.Name, measure.Label, measure.Meaning, IsShare: measure.Greatest == 1);

    private static PresetView DescribePreset(Preset preset)
    {
        var scenario = TomlReader.Read(preset.Scenario, preset.Name);
        return new PresetView(preset.Name, preset.Notes, JsonNodes.Write(scenario));
    }

    private static ParameterView DescribeParameter(Setting<ModelSettings> setting)
    {
        var followsRules = Parameters.Switches.Contains(setting.Key);
        return new ParameterView(
            setting.Key,
            setting.Label,
            setting.Meaning,
            Default: followsRules ? "" : Domain.Format(setting.Get(new ModelSettings())),
            Words: (setting.Domain as ChoiceDomain)?.Words,
            SliderMin: setting.Domain is NumberDomain { AboveMin: true } ? 0.05 : 0,
            SliderMax: Sliders.TryGetValue(setting.Key, out var top) ? top : null
        );
    }

    private static KindView DescribeKind(KindRule rule)
    {
        var defaults = new Intervention(rule.Kind);
        var options = rule
            .Options.Where(option => !option.IsOfStrategy)
            .Select(option => DescribeOption(option, defaults));
        return new KindView(Words.Of(rule.Kind), rule.Label, rule.StrengthLabel, rule.DefaultStrength, options);
    }

    private static OptionView DescribeOption(InterventionOption option, Intervention defaults) =>
        new(
            option.Key,
            option.Label,
            option.Meaning,
            Default: Domain.Format(option.Get(defaults)),
            IsTiming: InterventionOption.Timing.Contains(option),
            IsTime: option.Domain is TimeDomain
        );
}
