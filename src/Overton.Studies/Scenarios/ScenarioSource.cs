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
        return FromBytes(bytes, path, Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    public static ScenarioSource FromStream(Stream stream, string name) =>
        FromBytes(TextFile.ReadBytes(stream, name, Scenario.MaxFileMegabytes), name, Environment.CurrentDirectory);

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
            IsStored = IsStored,
        };

    private static ScenarioSource FromBytes(byte[] bytes, string name, string folder)
    {
        var encoding = TextEncoding.Detect(bytes);
        using var reader = encoding.Open(bytes);
        var text = reader.ReadToEnd();
        var isJson = name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || JsonReader.Recognises(text);
        var root = isJson ? JsonReader.Read(text, name) : TomlReader.Read(text, name);
        if (root.Entries.Count == 0)
        {
            throw InputException.In(name, "the file has no settings; overton init writes a scenario to start from");
        }

        if (isJson && root["format_version"] is not null && root["scenario"] is not null)
        {
            throw InputException.In(
                name,
                "this is a study's manifest; give it as DIR/manifest.json, in its own folder"
            );
        }

        return new ScenarioSource(root, folder)
        {
            Assumption = encoding.IsAssumed
                ? $"{name} is not valid UTF-8, so it was read as {encoding.Name}; "
                    + "if its names look wrong, save it as UTF-8"
                : null,
        };
    }
}
