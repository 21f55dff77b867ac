namespace Overton.Paper.Experiments;

/// <summary>The swept keys that several experiments speak of.</summary>
internal static class Keys
{
    public const string Width = "window_width";
    public const string Bias = "attention_bias";
    public const string SelfWeight = "self_weight";
    public const string Pull = "pull";
    public const string Identities = "identities";
    public const string Lag = "cost.after_onset";
}
