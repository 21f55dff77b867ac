using System.Reflection;
using Overton.Networks;
using Overton.Settings;

namespace Overton.Model;

/// <summary>Makes a property of <see cref="ModelSettings"/> a key. The property's type says what it takes; a number needs <c>Max</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParameterAttribute(string label, string meaning) : Attribute
{
    public double Min { get; set; }

    public double Max { get; set; }

    public bool AboveMin { get; set; }

    public Setting<ModelSettings> For(PropertyInfo property) =>
        new(property.Name, DomainOf(property.PropertyType), label, meaning);

    private Domain? DomainOf(Type type) =>
        type.IsEnum ? null
        : type == typeof(ModelTime) ? new TimeDomain(AllowZero: false)
        : type == typeof(Network) ? new NetworkDomain()
        : new NumberDomain(Min, Max, Whole: type == typeof(int), AboveMin);
}

/// <summary>The one table of model keys. It drives validation, --set, sweeps, the manifest, init and the lab's controls.</summary>
internal static class Parameters
{
    /// <summary>In the order of their declarations.</summary>
    public static IReadOnlyList<Setting<ModelSettings>> All { get; } =
    [
        .. typeof(ModelSettings)
            .GetProperties()
            .OrderBy(property => property.MetadataToken)
            .Select(property => property.GetCustomAttribute<ParameterAttribute>()!.For(property)),
    ];

    public static IReadOnlyDictionary<string, Setting<ModelSettings>> ByKey { get; } =
        All.ToDictionary(setting => setting.Key);

    /// <summary>The keys that follow <c>rules</c> unless they are set alone.</summary>
    public static IReadOnlyList<string> Switches { get; } =
    [
        .. All.Where(setting =>
                setting.Key != "rules" && !Equals(setting.Get(new()), setting.Get(new() { Rules = Rules.Text }))
            )
            .Select(setting => setting.Key),
    ];

    public static IEnumerable<string> SwitchesThatAgreeWithRules(ModelSettings model)
    {
        var byRules = new ModelSettings { Rules = model.Rules };
        return Switches.Where(key => Equals(ByKey[key].Get(model), ByKey[key].Get(byRules)));
    }

    public static NumberDomain Width => (NumberDomain)ByKey["window_width"].Domain;
}
