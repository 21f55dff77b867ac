using Overton.Studies.Files;

namespace Overton.Studies;

/// <summary>Input was refused before anything ran or changed.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : this([new InputProblem(message)]) { }

    internal InputException(IReadOnlyList<InputProblem> problems)
        : base(string.Join('\n', problems.Select(problem => problem.Text)))
    {
        Details = problems;
        Problems = [.. problems.Select(problem => problem.Text)];
    }

    /// <summary>Every problem found, each with its file, line and key where it has them.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>The same problems, in their parts.</summary>
    internal IReadOnlyList<InputProblem> Details { get; }

    /// <summary>Whether all that is wrong is that another process is running the study.</summary>
    internal bool IsBusyFolder { get; init; }

    /// <summary>For a file or folder as a whole.</summary>
    internal static InputException In(string file, string message) => new([new InputProblem(message, file)]);

    internal static InputException At(string file, int? line, string message) =>
        new([new InputProblem(message, file, line)]);

    internal static InputException OfKey(string key, string message) => new([new InputProblem(message, Key: key)]);
}
