namespace Overton.Studies;

/// <summary>A scenario as written, which the command line may still change before it is read.</summary>
/// <param name="Root">Its keys.</param>
/// <param name="Folder">What the files that it names are relative to.</param>
internal sealed record ScenarioSource(Table Root, string Folder)
{
    private readonly Problems _problems = new();

    public static ScenarioSource FromFile(string path) =>
        new(TomlReader.Read(TextFile.Read(path, Scenario.MaxFileMegabytes), path), Path.GetDirectoryName(Path.GetFullPath(path))!);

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

    public Scenario Read() => new ScenarioReader(new ValueReader(_problems)).Read(Root);
}
