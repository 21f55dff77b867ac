namespace Overton.Studies.NetworkFiles;

/// <summary>Takes a line apart at its spaces.</summary>
internal ref struct LineWords(ReadOnlySpan<char> line)
{
    private ReadOnlySpan<char> _rest = line.Trim();

    public readonly bool AtEnd => _rest.IsEmpty;

    /// <summary>Empty at the end of the line.</summary>
    public ReadOnlySpan<char> Next()
    {
        var length = 0;
        while (length < _rest.Length && !char.IsWhiteSpace(_rest[length]))
        {
            length++;
        }

        var word = _rest[..length];
        _rest = _rest[length..].TrimStart();
        return word;
    }

    /// <summary>A word, or a text in quotes, without them.</summary>
    public string NextLabel()
    {
        if (_rest is not ['"', .. var quoted])
        {
            return Next().ToString();
        }

        var length = 0;
        while (length < quoted.Length && quoted[length..] is not (['"'] or ['"', ' ' or '\t', ..]))
        {
            length++;
        }

        _rest = quoted[Math.Min(length + 1, quoted.Length)..].TrimStart();
        return quoted[..length].ToString();
    }
}
