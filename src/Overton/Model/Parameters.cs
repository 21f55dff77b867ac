using System.Reflection;
using Overton.Settings;

namespace Overton.Model;

/// <summary>
/// The one table of model keys. It drives validation, --set, sweeps, the manifest, init and the lab's controls.
/// </summary>
internal static class Parameters
{
    /// <summary>In the order of their declarations.</summary>
    public static IReadOnlyList<Setting<ModelSettings>> All { get; } =
    [
        .. typeof(ModelSettings)
            .GetProperties()
            .Where(property => property.IsDefined(typeof(ParameterAttribute)))
            .OrderBy(property => property.MetadataToken)
            .Select(property => property.GetCustomAttribute<ParameterAttribute>()!.For(property)),
    ];

    public static IReadOnlyDictionary<string, Setting<ModelSettings>> ByKey { get; } =
        All.ToDictionary(setting => setting.Key);

    /// <summary>The keys that follow <c>rules</c> unless they are set alone.</summary>
    public static IReadOnlyList<string> Switches { get; } = [.. All.Where(FollowsRules).Select(setting => setting.Key)];

    public static IEnumerable<string> SwitchesThatAgreeWithRules(ModelSettings model)
    {
        var byRules = new ModelSettings { Rules = model.Rules };
        return Switches.Where(key => Equals(ByKey[key].Get(model), ByKey[key].Get(byRules)));
    }

    public static NumberDomain Width => (NumberDomain)ByKey["window_width"].Domain;

    private static bool FollowsRules(Setting<ModelSettings> setting)
    {
        var released = setting.Get(new ModelSettings());
        var text = setting.Get(new ModelSettings { Rules = Rules.Text });
        return setting.Key != "rules" && !Equals(released, text);
    }
}
