using System.Globalization;

namespace Overton.Studies.Files;

/// <summary>One thing that is wrong with some input, with as much of its place as is known.</summary>
internal sealed record InputProblem(string Message, string? File = null, int? Line = null, string? Key = null)
{
    /// <summary>As one line for a person, which may also say how the file came to be read.</summary>
    public string Text
    {
        get => field ?? Join();
        init;
    }

    private string Join()
    {
        var place = Line is null ? File : string.Create(CultureInfo.InvariantCulture, $"{File}:{Line}");
        return string.Join(": ", new[] { place, Key, Message }.OfType<string>());
    }
}
