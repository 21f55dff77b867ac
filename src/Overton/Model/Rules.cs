namespace Overton;

/// <summary>Which reading of the model supplies the five switches that are not set alone.</summary>
public enum Rules
{
    /// <summary>As the authors' released program.</summary>
    Released,

    /// <summary>As the paper's equations.</summary>
    Text,
}
