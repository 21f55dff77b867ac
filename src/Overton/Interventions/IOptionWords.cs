namespace Overton.Interventions;

/// <summary>An intervention's values in words. A sweep may give a key several.</summary>
internal interface IOptionWords
{
    /// <summary>Null if the key is not set.</summary>
    string? Of(string key);

    /// <summary>A share or a chance, as a percentage.</summary>
    string Percent(string key);

    /// <summary>Whether the key has this value in every cell.</summary>
    bool Is(string key, double value);
}
