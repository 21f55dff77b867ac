using System.Diagnostics;

namespace Overton.Tests;

/// <summary>
/// Feeds mutated input to the parsers that we wrote. Each must accept it or refuse it as bad input, and nothing else.
/// By default a fixed few thousand cases run; OVERTON_FUZZ_SECONDS=180 keeps each parser at it for that long.
/// </summary>
internal static class Fuzzer
{
    private const int LeastCases = 2000;

    /// <summary>Some edits are harmless and some are not, so a parser must give both answers.</summary>
    private const int LeastOfEachAnswer = 20;

    private static readonly string[] Pieces =
    [
        "0",
        "1",
        "9",
        "-",
        "+",
        ".",
        ",",
        ";",
        "_",
        "e",
        "E+",
        "e-28",
        "e28",
        "e308",
        "1e-320",
        "0.0000000000000000000000000001",
        "79228162514264337593543950335",
        "999999999999999",
        "nan",
        "inf",
        " ",
        "\t",
        "\n",
        "\r",
        "\"",
        "'",
        "{",
        "}",
        "[",
        "]",
        "=",
        "#",
        "%",
        "<",
        ">",
        "&",
        "\0",
        "\u00A0",
        "\uFEFF",
        "é",
        "٣",
        "😀",
        "\\",
        "\\ud800",
        " years",
        " days",
        " posts",
        "true",
        "step",
        "count",
        "log",
    ];

    /// <param name="samples">Valid inputs, which must be accepted as they are.</param>
    /// <param name="accepts">Refuses by giving false, or with an <see cref="InputException"/>.</param>
    public static void Run(string[] samples, Func<string, bool> accepts)
    {
        Assert.All(samples, sample => Assert.True(accepts(sample), "a valid sample was refused"));

        var seconds = int.Parse(Environment.GetEnvironmentVariable("OVERTON_FUZZ_SECONDS") ?? "0");
        var random = new RandomStream(seconds, 1, Purpose.Samples);
        var clock = Stopwatch.StartNew();
        var failures = new Dictionary<string, string>();
        var cases = 0;
        var accepted = 0;
        for (; cases < LeastCases || clock.Elapsed.TotalSeconds < seconds; cases++)
        {
            var text = samples[random.Below(samples.Length)];
            for (var edits = 1 + random.Below(3); edits > 0; edits--)
            {
                text = Edit(text, ref random);
            }

            var error = Record.Exception(() => accepted += accepts(text) ? 1 : 0);
            if (error is not (null or InputException))
            {
                var example = $"{text.ReplaceLineEndings("⏎")}\n    {error.Message.ReplaceLineEndings(" ")}";
                failures.TryAdd(OriginOf(error), example);
            }
        }

        var test = TestContext.Current.TestMethod.MethodName;
        TestContext.Current.SendDiagnosticMessage($"{test}: {cases} cases, {accepted} accepted");
        var report = string.Join('\n', failures.Select(failure => $"{failure.Key}\n  {failure.Value}"));
        Assert.True(failures.Count == 0, report);
        Assert.InRange(accepted, LeastOfEachAnswer, cases - LeastOfEachAnswer);
    }

    /// <summary>Puts in a troublesome piece, or a stretch of the text itself, and takes out a little.</summary>
    private static string Edit(string text, ref RandomStream random)
    {
        var at = random.Below(text.Length + 1);
        var copyFrom = random.Below(text.Length + 1);
        var piece =
            random.Below(4) == 0
                ? text[copyFrom..Math.Min(text.Length, copyFrom + random.Below(20))]
                : Pieces[random.Below(Pieces.Length)];
        var removed = random.Below(2) == 0 ? piece.Length : random.Below(4);
        return text[..at] + piece + text[Math.Min(text.Length, at + removed)..];
    }

    private static string OriginOf(Exception error)
    {
        var frame = error.StackTrace.Split('\n').FirstOrDefault(line => line.Contains("Overton"));
        return $"{error.GetType().Name} {frame}";
    }
}
