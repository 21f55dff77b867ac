using Overton.Studies.Files;

namespace Overton.Studies.Syntax;

/// <summary>Collects what is wrong with some input, so that the user sees it all at once.</summary>
internal sealed class Problems
{
    private const int MostShown = 40;
    private const int LongestText = 80;

    private readonly List<Problem> _found = [];

    /// <summary>How often a problem was added, repeats included.</summary>
    public int Count { get; private set; }

    /// <summary>Shortens a user's text for a message, and keeps control characters away from the terminal.</summary>
    public static string Show(string text)
    {
        var shown = string.Concat(text.Take(LongestText).Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > LongestText ? shown + "…" : shown;
    }

    /// <summary>"did you mean …? " for the closest of the valid names, or nothing if none is close.</summary>
    public static string Suggest(string name, IEnumerable<string> valid) =>
        NearestName.Among(Show(name), valid) is { } nearest ? $"did you mean {nearest}? " : "";

    public void Add(Place place, string key, string message) => Keep(place, Describe(place, key, message));

    /// <summary>For a line that has no key, and is shown in its place.</summary>
    public void AddQuoting(Place place, string text, string message) => Add(place, "", Join(Show(text), message));

    /// <summary>A problem that came of following this key. It keeps its own file and line.</summary>
    public void AddCaused(Place place, string key, InputProblem cause)
    {
        var outer = Describe(place, key, cause.Text);
        var own = cause.File is null && key.Length > 0 ? outer : cause;
        Keep(place, own with { Key = own.Key ?? outer.Key, Text = outer.Text });
    }

    public void AddUnknown(Place place, string key, IReadOnlyCollection<string> valid, string what = "key")
    {
        var suggestion = Suggest(key, valid);
        var advice = suggestion.Length > 0 ? suggestion.TrimEnd() : $"allowed: {string.Join(", ", valid)}";
        Add(place, key, $"unknown {what}; {advice}");
    }

    public void RefuseUnknownKeys(Table table, params IReadOnlyCollection<string> valid)
    {
        foreach (var (key, node) in table.Without(valid).Entries)
        {
            AddUnknown(node.Place, key, valid);
        }
    }

    public void ThrowIfAny()
    {
        if (Count == 0)
        {
            return;
        }

        var shown = _found.Take(MostShown).OrderBy(problem => problem.Place.Line).Select(problem => problem.Detail);
        if (_found.Count > MostShown)
        {
            shown = shown.Append(new InputProblem("… and more; mend these first"));
        }

        throw new InputException([.. shown]);
    }

    private static string Join(params string[] parts) => string.Join(": ", parts.Where(part => part.Length > 0));

    private static InputProblem Describe(Place place, string key, string message)
    {
        var option = place.IsOption ? place.Source : null;
        return new InputProblem(message)
        {
            File = place.IsOption ? null : place.Source,
            Line = place is { IsOption: false, Line: > 0 } ? place.Line : null,
            Key = key.Length > 0 ? key : option,
            Text = Join(place.ToString(), Show(key), message),
        };
    }

    private void Keep(Place place, InputProblem detail)
    {
        Count++;
        if (
            _found.Count <= MostShown
            && !_found.Exists(found => found.Place == place && found.Detail.Text == detail.Text)
        )
        {
            _found.Add(new Problem(place, detail));
        }
    }

    private sealed record Problem(Place Place, InputProblem Detail);
}
