using System.Diagnostics;
using System.Text;

namespace Overton.Tests;

/// <summary>
/// Feeds mutated input to the parsers that we wrote. Each must accept it or refuse it as bad input, and nothing else.
/// By default a fixed few thousand cases run; OVERTON_FUZZ_SECONDS=180 keeps each parser at it for that long.
/// </summary>
public sealed class FuzzTests : IDisposable
{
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

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Times() => Fuzz(["50 years", "1e7", "10_000_000 posts", "0.5 months", "400 days"], text =>
        {
            if (ModelTime.TryParse(text, out var time))
            {
                Assert.True(
                    ModelTime.TryParse(time.ToString(), out var again)
                        && again == time
                        && time.ToPosts(Limits.MaxAgents) >= 0
                );
            }
        });

    [Fact]
    public void Ranges_and_scenarios() =>
        Fuzz(
            [
                "[sweep]\npull = { from = 0.2, to = 0.3, step = 0.025 }",
                "[sweep]\nhard_cost = { from = 0.1, to = 100, count = 4, scale = 'log' }\nagents = { from = 2, to = 9, count = 3 }",
                "sweep.'a.at' = { from = '6 months', to = '2 years', step = '90 days' }\n[[intervention]]\narm = 'a'\nkind = 'cost_hike'\nlasts = 5e5",
                "seed = 1\ntrajectories = '1 year'\nsample = { points = 3, duration = { from = 1, to = 1e3, log = true }, noise = { from = 0, to = 1 } }",
                "intervention = [{ kind = 'moderate_elites', at = 0 }]\nthreshold = { key = 'moderate_elites.lasts', from = '1 day', to = '2 years', target = 0.1 }",
                "model.network = { generator = 'communities', degree = 4 }\n[[sweep.together]]\n'network.mixing' = [0, 1]\nrules = ['text', 'released']",
            ],
            text =>
            {
                // What is accepted must survive the manifest. Huge sweeps are valid, but too slow to be worth it here.
                var scenario = Scenario.Parse(text);
                if (new Grid(scenario).Cells < 300)
                {
                    var stored = TomlWriter.Write(ScenarioWriter.ToCanonicalTable(scenario));
                    Assert.Null(
                        Record.Exception(() =>
                            Assert.Empty(ScenarioChanges.Forbidden(Scenario.Parse(stored), scenario))
                        )
                    );
                }
            }
        );

    [Fact]
    public void Edge_lists() =>
        Fuzz(
            [
                "1,2\n2,3\n3,1\n",
                "Title\n\nSource;Target;Type;Weight\na;\"b;c\";Undirected;0,5\nb;a;Directed;2\n",
                "# c\n1\t2\t3\n2\t1\t1e-3\n",
                "a b {'weight': 0.5}\nb c {}\n",
                "sep=;\nx;y\n1;2\n",
                "<graphml><key id='w' for='edge' attr.name='weight'><default>2</default></key><graph edgedefault='undirected'><node id='a'/><edge source='a' target='b'><data key='w'>1</data></edge></graph></graphml>",
            ],
            text =>
            {
                NetworkOptions[] options =
                [
                    new(),
                    new(Header: true),
                    new(Direction.Follows, Weighted: true, Header: false),
                    new(Direction.Undirected, Weighted: false),
                ];
                var network = FileNetwork.Read(
                    Encoding.UTF8.GetBytes(text),
                    "",
                    "n",
                    options[text.Length % options.Length]
                );
                new ThreadScript(
                    Shape.Of(new ModelSettings { Network = network }),
                    network.Graph,
                    1,
                    1
                ).WriteNextBlock();
                Assert.InRange(network.Graph.Edges, 1, 2 * text.Length);
            }
        );

    [Fact]
    public void Journals()
    {
        _scratch.Study("a", StorageTests.Sweep);
        var folder = ResultsFolder.Open(_scratch["a"]);
        var whole = File.ReadAllBytes(folder.Journals.Single());
        var size = RecordLayout.Latest(2).Size;
        var headerSize = JournalHeader.For(folder.Manifest, 2).Encode().Length;
        var known = folder
            .Read(folder.Journals.Single())
            .Select(record => (record.ConditionId, record.Replicate, record.Result.Topics[1]))
            .ToHashSet();
        Fuzz([Encoding.Latin1.GetString(whole[..(headerSize + (4 * size))])], text =>
        {
            var bytes = Encoding.Latin1.GetBytes(text);
            Assert.Subset(
                known,
                Journal
                    .Read(new MemoryStream(bytes), "j", folder.Manifest)
                    .Select(record => (record.ConditionId, record.Replicate, record.Result.Topics[1]))
                    .ToHashSet()
            );

            // Again with the checksums mended, to reach the fields behind them.
            for (
                var (start, length) = (0, headerSize);
                start + length <= bytes.Length;
                (start, length) = (start + length, size)
            )
            {
                Checksum.Seal(bytes.AsSpan(start, length));
            }

            Assert.All(Journal.Read(new MemoryStream(bytes), "j", folder.Manifest).ToList(), record =>
                Assert.True(Enum.IsDefined(record.Result.Outcome))
            );
        });
    }

    private static void Fuzz(string[] samples, Action<string> parse)
    {
        var seconds = int.Parse(Environment.GetEnvironmentVariable("OVERTON_FUZZ_SECONDS") ?? "0");
        var (random, clock, failures) = (
            new RandomStream(seconds, 1, Purpose.Samples),
            Stopwatch.StartNew(),
            new Dictionary<string, string>()
        );
        var cases = 0;
        for (; cases < 2000 || clock.Elapsed.TotalSeconds < seconds; cases++)
        {
            var text = samples[random.Below(samples.Length)];
            for (var edits = 1 + random.Below(3); edits > 0; edits--)
            {
                var (at, from) = (random.Below(text.Length + 1), random.Below(text.Length + 1));
                var piece =
                    random.Below(4) == 0
                        ? text[from..Math.Min(text.Length, from + random.Below(20))]
                        : Pieces[random.Below(Pieces.Length)];
                text =
                    text[..at]
                    + piece
                    + text[Math.Min(text.Length, at + (random.Below(2) == 0 ? piece.Length : random.Below(4)))..];
            }

            if (Record.Exception(() => parse(text)) is { } error and not InputException)
            {
                failures.TryAdd(
                    $"{error.GetType().Name} {error.StackTrace.Split('\n').FirstOrDefault(line => line.Contains("Overton"))}",
                    $"{text.ReplaceLineEndings("⏎")}\n    {error.Message.ReplaceLineEndings(" ")}"
                );
            }
        }

        TestContext.Current.SendDiagnosticMessage($"{TestContext.Current.TestMethod.MethodName}: {cases} cases");
        Assert.True(
            failures.Count == 0,
            string.Join('\n', failures.Select(failure => $"{failure.Key}\n  {failure.Value}"))
        );
    }
}
