using Overton.Settings;

namespace Overton.Interventions;

/// <summary>All that is particular to one kind of intervention. Each subclass in Kinds/ is found by itself.</summary>
internal abstract class KindRule
{
    private static readonly Dictionary<InterventionKind, KindRule> ByKind = typeof(KindRule)
        .Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(KindRule)) && !type.IsAbstract)
        .Select(type => (KindRule)Activator.CreateInstance(type)!)
        .ToDictionary(rule => rule.Kind);

    /// <summary>In the order of <see cref="InterventionKind"/>.</summary>
    public static IReadOnlyList<KindRule> All { get; } = [.. ByKind.Values.OrderBy(rule => rule.Kind)];

    /// <summary>The keys that any kind has.</summary>
    public static IReadOnlyList<string> AllKeys { get; } =
    [.. All.SelectMany(rule => rule.Options).Select(option => option.Key).Distinct()];

    public abstract InterventionKind Kind { get; }

    /// <summary>A few words for a button.</summary>
    public abstract string Label { get; }

    /// <summary>One line for a manual.</summary>
    public abstract string Meaning { get; }

    /// <summary>What it is, in a sentence for a paper's methods, without the final stop.</summary>
    public abstract string Definition { get; }

    public abstract double DefaultStrength { get; }

    /// <summary>What the strength is, in a few words.</summary>
    public abstract string StrengthLabel { get; }

    public virtual bool IsFromPaper => false;

    public bool IsLever => this is LeverRule;

    /// <summary>Every key of this kind: strength, the timing, its own, then where the strength moves to.</summary>
    public IReadOnlyList<InterventionOption> Options =>
        field ??= [StrengthOption, .. InterventionOption.Timing, .. OwnOptions, StrengthToOption];

    protected abstract NumberDomain Strengths { get; }

    protected virtual IEnumerable<InterventionOption> OwnOptions => [];

    private InterventionOption StrengthOption =>
        new(nameof(Intervention.Strength), Strengths, "Strength", StrengthLabel)
        {
            Effort = Effort.Larger,
            IsFromPaper = true,
        };

    private InterventionOption StrengthToOption =>
        new(nameof(Intervention.StrengthTo), Strengths, "Last strength", "where the strength moves to")
        {
            Effort = Effort.Larger,
            IsOfStrategy = true,
        };

    public static KindRule Of(InterventionKind kind) => ByKind[kind];

    /// <summary>Null if this kind has no such key.</summary>
    public InterventionOption? OptionOf(string key) => Options.FirstOrDefault(option => option.Key == key);

    /// <summary>The platform with the intervention in force.</summary>
    public abstract Platform Apply(Platform platform, Intervention intervention);

    /// <summary>What it does with these values, such as "removes every post outside the window".</summary>
    public abstract string Action(IOptionWords words);

    protected static string OnTopic(IOptionWords words) => words.Of("topic") is { } topic ? $" on topic {topic}" : "";
}
