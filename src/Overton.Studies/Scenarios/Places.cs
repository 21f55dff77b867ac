using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>Where each key was written, for checks that look at several keys once all are read.</summary>
internal sealed class Places
{
    private readonly Dictionary<string, Place> _places = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _unread = new(StringComparer.OrdinalIgnoreCase);

    public Place? this[string key] => _places.TryGetValue(key, out var place) ? place : null;

    public static string Of(int arm, int intervention, string field = "") => $"{arm}/{intervention}/{field}";

    public void Note(string key, Place place) => _places[key] = place;

    /// <summary>A check that rests on a value which could not be read would only mislead.</summary>
    public void NoteUnread(string key) => _unread.Add(key);

    public bool IsUnread(string key) => _unread.Contains(key);
}
