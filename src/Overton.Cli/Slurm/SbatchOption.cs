namespace Overton.Cli.Slurm;

/// <summary>One of the user's sbatch options: its long name, however it was spelt, and its words as given.</summary>
internal sealed record SbatchOption(string Name, string? Value, IReadOnlyList<string> Words)
{
    private const string LettersWithoutValue = "hHOQsvVW";

    private static readonly Dictionary<char, string> LongNames = new()
    {
        ['a'] = "array",
        ['B'] = "extra-node-info",
        ['c'] = "cpus-per-task",
        ['d'] = "dependency",
        ['D'] = "chdir",
        ['G'] = "gpus",
        ['h'] = "help",
        ['H'] = "hold",
        ['M'] = "clusters",
        ['n'] = "ntasks",
        ['N'] = "nodes",
        ['O'] = "overcommit",
        ['Q'] = "quiet",
        ['s'] = "oversubscribe",
        ['t'] = "time",
        ['v'] = "verbose",
        ['V'] = "version",
        ['W'] = "wait",
    };

    /// <summary>A word after one of these is not its value, and sbatch would run it as the script.</summary>
    private static readonly string[] Flags =
    [
        "contiguous",
        "exclusive",
        "get-user-env",
        "hold",
        "ignore-pbs",
        "nice",
        "no-kill",
        "no-requeue",
        "overcommit",
        "oversubscribe",
        "parsable",
        "quiet",
        "reboot",
        "requeue",
        "spread-job",
        "use-min-nodes",
        "verbose",
    ];

    /// <summary>
    /// Reads words as sbatch does: -HQ is two options, -t5 and --time 5 are one, and a long name may be cut short.
    /// A word that belongs to no option gets an empty name.
    /// </summary>
    public static List<SbatchOption> Parse(IEnumerable<string> words, IReadOnlyCollection<string> knownNames)
    {
        List<SbatchOption> options = [];
        foreach (var word in words)
        {
            if (word is ['-', '-', _, ..])
            {
                var parts = word[2..].Split('=', 2);
                options.Add(new SbatchOption(Complete(parts[0], knownNames), parts.ElementAtOrDefault(1), [word]));
            }
            else if (word is ['-', not '-', ..])
            {
                options.AddRange(ParseLetters(word[1..]));
            }
            else if (word != "--" && options is [.., { Value: null } last] && !Flags.Contains(last.Name))
            {
                options[^1] = last with { Value = word, Words = [.. last.Words, word] };
            }
            else
            {
                options.Add(new SbatchOption("", word, [word]));
            }
        }

        return options;
    }

    private static string Complete(string name, IReadOnlyCollection<string> knownNames)
    {
        var matches = knownNames.Union(Flags).Where(known => known.StartsWith(name, StringComparison.Ordinal)).ToList();
        return matches is [var only] ? only : name;
    }

    private static IEnumerable<SbatchOption> ParseLetters(string letters)
    {
        for (var index = 0; index < letters.Length; index++)
        {
            var letter = letters[index];
            var name = LongNames.GetValueOrDefault(letter, $"{letter}");
            if (!LettersWithoutValue.Contains(letter))
            {
                var rest = letters[(index + 1)..];
                yield return new SbatchOption(name, rest.Length > 0 ? rest : null, [$"-{letter}{rest}"]);
                yield break;
            }

            yield return new SbatchOption(name, null, [$"-{letter}"]);
        }
    }
}
