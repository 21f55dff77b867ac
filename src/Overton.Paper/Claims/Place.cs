namespace Overton.Paper.Claims;

/// <summary>The parts of the paper that make claims. Its main text has no numbered sections, so they go by heading.</summary>
internal static class Place
{
    public const string Threads = "Deciding whether to express an attitude";
    public const string Preferences = "Internal preferences and the external environment";
    public const string Interventions = "Interventions";
    public const string Responsive = "Responsive interventions and latent extremism";
    public const string Extensions = "Extensions and robustness checks";
    public const string MethodsOfClassification = "Methods, Classification of states";
    public const string MethodsOfInterventions = "Methods, Interventions";

    public static string Caption(string figure) => $"Figure {figure}, caption";

    public static string Supplement(string section) => $"Supplement {section}";
}
