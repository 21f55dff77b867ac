using System.Reflection;

namespace Overton.Settings;

/// <summary>
/// One key of a settings record: its name in files, its allowed values, and what it means in plain words.
/// </summary>
internal class Setting<TOwner>
    where TOwner : class
{
    private static readonly MethodInfo Clone = typeof(object).GetMethod(
        nameof(MemberwiseClone),
        BindingFlags.NonPublic | BindingFlags.Instance
    )!;

    private readonly PropertyInfo _property;
    private readonly Type _type;

    /// <param name="property">The property behind the key, which is its name in snake_case.</param>
    /// <param name="domain">The allowed values; null for an enum's members.</param>
    /// <param name="label">A few words for an axis or a control.</param>
    /// <param name="meaning">One line for a manual.</param>
    /// <param name="key">Another name for files, if the property's will not do.</param>
    public Setting(string property, Domain? domain, string label, string meaning, string? key = null)
    {
        _property = typeof(TOwner).GetProperty(property)!;
        _type = Nullable.GetUnderlyingType(_property.PropertyType) ?? _property.PropertyType;
        Key = key ?? Words.Of(property);
        Domain = domain ?? ChoiceDomain.Of(_type);
        Label = label;
        Meaning = meaning;
    }

    public string Key { get; }

    public Domain Domain { get; }

    public string Label { get; }

    public string Meaning { get; }

    /// <summary>A study's id is made of its stored keys, so a key that some release lacks is left out at its default.</summary>
    public bool IsStoredOnlyIfSet { get; init; }

    public virtual object? Get(TOwner owner) =>
        _property.GetValue(owner) switch
        {
            int whole => (double)whole,
            Enum member => Words.Of(member),
            var value => value,
        };

    public virtual TOwner With(TOwner owner, object value)
    {
        var stored = value switch
        {
            double number when _type == typeof(int) => (int)number,
            string word when _type.IsEnum => Enum.Parse(_type, word.Replace("_", ""), ignoreCase: true),
            _ => value,
        };
        var copy = (TOwner)Clone.Invoke(owner, null)!;
        _property.SetValue(copy, stored);
        return copy;
    }

    /// <summary>What is wrong with the owner's value for this key, if anything.</summary>
    public Violation? Check(TOwner owner, Domain? narrower = null)
    {
        var domain = narrower ?? Domain;
        var value = Get(owner);
        if (value is null || domain.Contains(value))
        {
            return null;
        }

        return new Violation(Key, $"{Domain.Format(value)} is out of range; allowed: {domain.Allowed}");
    }
}
