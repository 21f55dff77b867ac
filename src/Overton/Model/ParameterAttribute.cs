using System.Reflection;
using Overton.Networks;
using Overton.Settings;

namespace Overton.Model;

/// <summary>
/// Makes a property of <see cref="ModelSettings"/> a key. The property's type says what it takes; a number needs
/// <c>Max</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParameterAttribute(string label, string meaning) : Attribute
{
    public double Min { get; set; }

    public double Max { get; set; }

    public bool AboveMin { get; set; }

    /// <inheritdoc cref="Setting{TOwner}.IsStoredOnlyIfSet"/>
    public bool IsStoredOnlyIfSet { get; set; }

    public Setting<ModelSettings> For(PropertyInfo property) =>
        new(property.Name, DomainOf(property.PropertyType), label, meaning) { IsStoredOnlyIfSet = IsStoredOnlyIfSet };

    private Domain? DomainOf(Type type) =>
        type switch
        {
            { IsEnum: true } => null,
            _ when type == typeof(ModelTime) => new TimeDomain(AllowZero: false),
            _ when type == typeof(Network) => new NetworkDomain(),
            _ => new NumberDomain(Min, Max, Whole: type == typeof(int), AboveMin),
        };
}
