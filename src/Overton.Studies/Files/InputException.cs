namespace Overton.Studies;

/// <summary>Input was refused before anything ran or changed.</summary>
public sealed class InputException : Exception
{
    internal InputException(params IReadOnlyList<string> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>Every problem found, each with its file, line and key where it has them.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>Whether all that is wrong is that another process is running the study.</summary>
    internal bool IsBusyFolder { get; init; }
}
