using Overton.Studies.Files;
using Overton.Studies.Syntax;

namespace Overton.Studies.Scenarios;

/// <summary>A scenario as written, which the command line may still change before it is read.</summary>
/// <param name="Root">Its keys.</param>
/// <param name="Folder">What the files that it names are relative to.</param>
internal sealed record ScenarioSource(Table Root, string Folder)
{
    private readonly Problems _problems = new();

    /// <summary>It comes from a manifest, and must open even if a new scenario like it would be refused.</summary>
    public bool IsStored { get; init; }

    public InputFiles Files { get; init; } = new(Folder);

    /// <summary>What had to be assumed to read the file's text, if anything.</summary>
    private string? Assumption { get; init; }

    public static ScenarioSource FromFile(string path)
    {
        var bytes = TextFile.ReadBytes(path, Scenario.MaxFileMegabytes);
        var encoding = TextEncoding.Detect(bytes);
        using var text = encoding.Open(bytes);
        var root = TomlReader.Read(text.ReadToEnd(), path);
        if (root.Entries.Count == 0)
        {
            throw new InputException($"{path}: the file has no settings; overton init writes a scenario to start from");
        }

        return new ScenarioSource(root, Path.GetDirectoryName(Path.GetFullPath(path))!)
        {
            Assumption = encoding.IsAssumed
                ? $"{path} is not valid UTF-8, so it was read as {encoding.Name}; "
                    + "if its names look wrong, save it as UTF-8"
                : null,
        };
    }

    public static ScenarioSource FromResource(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return FromText(reader.ReadToEnd(), $"built-in {name}");
    }

    public static ScenarioSource FromText(string toml, string name) =>
        new(TomlReader.Read(toml, name), Environment.CurrentDirectory);

    /// <summary>Applies KEY=VALUE. Mistakes are reported with those of the file.</summary>
    public ScenarioSource Set(string assignment)
    {
        new Overrides(Root, _problems).Apply(assignment);
        return this;
    }

    /// <summary>Puts the replicates and sweep values of [quick] in place of the full ones.</summary>
    public ScenarioSource Thinned()
    {
        if (Root["quick"] is not Table quick)
        {
            _problems.Add(Root.Place, "--quick", "the scenario has no [quick] table");
            return this;
        }

        Root["replicates"] = quick["replicates"];
        foreach (var (key, node) in (quick["sweep"] as Table)?.Entries ?? [])
        {
            Root["sweep"] ??= new Table();
            if (Root["sweep"] is Table sweep)
            {
                sweep[key] = node;
            }
        }

        return this;
    }

    public Scenario Read() =>
        new ScenarioReader(new ValueReader(_problems, Files), IsStored).Read(Root) with
        {
            Assumption = Assumption,
        };
}
