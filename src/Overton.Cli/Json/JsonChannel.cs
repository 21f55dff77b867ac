using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Overton.Studies;
using Overton.Studies.Files;

namespace Overton.Cli.Json;

/// <summary>
/// The contract of docs/json.md: events as they happen on one stream, and one object with the result on the other.
/// </summary>
internal sealed class JsonChannel(Stream output, Stream errors)
{
    public const int Contract = 1;

    private readonly Lock _lock = new();
    private readonly List<string> _warnings = [];
    private readonly List<string> _sentences = [];
    private Reply _reply = new(new JsonObject());
    private bool _hasEnded;

    public static Option<bool> Option { get; } =
        new("--json")
        {
            Recursive = true,
            Arity = ArgumentArity.Zero,
            Description = "For programs: one JSON object on standard output, and JSON lines on standard error.",
        };

    public static string Version { get; } = typeof(JsonChannel).Assembly.GetName().Version!.ToString(3);

    public string? Command { get; set; }

    /// <summary>Takes what a terminal would show.</summary>
    public StringWriter Text { get; } = new() { NewLine = "\n" };

    /// <summary>Told from the words themselves, so that a mistake among the others is reported in JSON too.</summary>
    public static bool IsAskedFor(IEnumerable<string> words) =>
        words.TakeWhile(word => word != "--").Contains(Option.Name);

    public void AddSentence(string sentence) => _sentences.Add(sentence.Trim());

    public void Give(Reply reply) => _reply = reply;

    public void Note(string message) => Send(errors, new { Event = "note", message });

    public void Warn(string message)
    {
        lock (_lock)
        {
            if (!_warnings.Contains(message))
            {
                _warnings.Add(message);
                Send(errors, new { Event = "warning", message });
            }
        }
    }

    public void Progress(string stage, StudyProgress progress) =>
        Send(
            errors,
            new
            {
                Event = "progress",
                stage,
                Done = progress.RunsDone,
                Total = progress.RunsToDo,
                Fraction = Math.Round(progress.Fraction, 4),
                SecondsLeft = progress.TimeLeft?.TotalSeconds,
            }
        );

    public void Succeed() =>
        End(
            ok: true,
            new
            {
                Text = Text.ToString(),
                Sentences = _sentences,
                _reply.Kind,
                Folder = _reply.Folder is { } folder ? Path.GetFullPath(folder) : null,
                _reply.Page,
                _reply.Tables,
                _reply.Answer,
            }
        );

    public void Fail(string failure, IReadOnlyList<InputProblem> problems) => End(ok: false, new { failure, problems });

    /// <summary>Only the first end is written: the lab succeeds when it listens, and is stopped later.</summary>
    private void End(bool ok, object fields)
    {
        if (_hasEnded)
        {
            return;
        }

        _hasEnded = true;
        var head = new
        {
            Contract,
            Version,
            Command,
            ok,
            Warnings = _warnings,
        };
        Send(output, JsonText.Merge(head, fields));
    }

    private void Send(Stream stream, object value)
    {
        var line = Encoding.UTF8.GetBytes(JsonText.Of(value) + "\n");
        lock (_lock)
        {
            stream.Write(line);
            stream.Flush();
        }
    }
}
