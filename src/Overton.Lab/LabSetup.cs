using Overton.Interventions;
using Overton.Lab.Messages;
using Overton.Measures;
using Overton.Model;
using Overton.Networks;
using Overton.Settings;
using Overton.Studies.Syntax;

namespace Overton.Lab;

/// <summary>What the page is built from: presets, parameters, kinds, measures, the lesson and networks.</summary>
internal static class LabSetup
{
    /// <summary>The controls that are not folded away, with the top of each one's slider.</summary>
    private static readonly Dictionary<string, double> Sliders = new()
    {
        ["window_width"] = 10,
        ["attention_bias"] = 1,
        ["self_weight"] = 1,
        ["pull"] = 1,
        ["hard_cost"] = 5,
    };

    public static SetupView Describe() =>
        new(
            Presets.All.Select(DescribePreset),
            LabScenario.Settings.Select(DescribeParameter),
            KindRule.All.Select(DescribeKind),
            MeasureTable.OfTopic.Select(DescribeMeasure),
            Lesson.Steps.Select(DescribePreset),
            Enum.GetValues<Generator>().Select(DescribeNetwork)
        );

    private static NetworkView DescribeNetwork(Generator generator)
    {
        var defaults = new GeneratedNetwork(generator);
        return new NetworkView(Words.Of(generator), defaults.OwnSettings.Select(each => DescribeKey(each, defaults)));
    }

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
            SliderMax: Sliders.TryGetValue(setting.Key, out var top) ? top : null,
            IsTime: setting.Domain is TimeDomain
        );
    }

    private static KindView DescribeKind(KindRule rule)
    {
        var defaults = new Intervention(rule.Kind);
        var options = rule
            .Options.Except([InterventionOption.Watch, InterventionOption.StartAbove, InterventionOption.LiftBelow])
            .Select(option => DescribeKey(option, defaults));
        return new KindView(Words.Of(rule.Kind), rule.Label, rule.StrengthLabel, rule.DefaultStrength, options);
    }

    private static OptionView DescribeKey<TOwner>(Setting<TOwner> setting, TOwner defaults)
        where TOwner : class =>
        new(
            setting.Key,
            setting.Label,
            setting.Meaning,
            Default: Domain.Format(setting.Get(defaults)),
            IsTiming: InterventionOption.Timing.Any(timing => timing.Key == setting.Key),
            IsTime: setting.Domain is TimeDomain
        );
}
