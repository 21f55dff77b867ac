namespace Overton.Studies;

/// <summary>A scenario as written, which the command line may still change before it is read.</summary>
/// <param name="Root">Its keys.</param>
/// <param name="Folder">What the files that it names are relative to.</param>
internal sealed record ScenarioSource(Table Root, string Folder)
{
    private readonly Problems _problems = new();

    public static ScenarioSource FromFile(string path) => TomlReader.Read(TextFile.Read(path, Scenario.MaxFileMegabytes), path) is { Entries.Count: > 0 } root
        ? new(root, Path.GetDirectoryName(Path.GetFullPath(path))!)
        : throw new InputException($"{path}: the file has no settings; overton init writes a scenario to start from");

    public static ScenarioSource FromResource(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return FromText(reader.ReadToEnd(), $"built-in {name}");
    }

    public static ScenarioSource FromText(string toml, string name) => new(TomlReader.Read(toml, name), Environment.CurrentDirectory);

    /// <summary>Applies KEY=VALUE, for a [model] key or a top-level one. Mistakes are reported with those of the file.</summary>
    public ScenarioSource Set(string assignment)
    {
        var place = new Place("--set");
        if (assignment.Split('=', 2) is not [var written, var text])
        {
            _problems.Add(place, assignment, "expected KEY=VALUE, as in --set window_width=2");
            return this;
        }

        var key = written.Trim().ToLowerInvariant();
        key = key.StartsWith("model.", StringComparison.Ordinal) ? key["model.".Length..] : key;
        var model = (Root["model"] ??= new Table(place)) as Table ?? new Table();
        if (!ScenarioReader.PlainKeys.Contains(key) && !Parameters.ByKey.ContainsKey(key))
        {
            _problems.AddUnknown(place, key, [.. ScenarioReader.PlainKeys.Union(Parameters.ByKey.Keys)]);
        }
        else
        {
            model.Take(key);
            (ScenarioReader.PlainKeys.Contains(key) ? Root : model)[key] = key == "name" ? new Scalar(text, true, place) : TomlReader.ReadValue(text, "--set");
        }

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
            ((Root["sweep"] ??= new Table()) as Table)?[key] = node;
        }

        return this;
    }

    public Scenario Read() => new ScenarioReader(new ValueReader(_problems, Folder)).Read(Root);
}
