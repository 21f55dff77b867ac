using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Overton.Model;
using Overton.Studies.Files;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Scenarios;
using Overton.Studies.Syntax;

namespace Overton.Studies.Storage;

/// <summary>Reads manifest.json in every released format, and writes it in the latest.</summary>
internal static class ManifestFile
{
    public const int FormatVersion = 3;

    private const int MaxMegabytes = 256;
    private const string ExactIntervals = "exact_intervals";

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The manifest as the record of the folder's runs, which it is only if nobody has edited it.</summary>
    /// <param name="folder">The study's folder.</param>
    /// <param name="withOriginals">A scenario whose files can stand in for copies that inputs/ has lost.</param>
    public static Manifest Read(string folder, Scenario? withOriginals = null)
    {
        var stored = Parse(
            FilesOf(folder) with
            {
                Originals = withOriginals is null ? [] : InputFiles.Of(withOriginals),
            }
        );
        if (!stored.IsUnedited)
        {
            throw InputException.In(
                Path.Combine(folder, Manifest.FileName),
                "it has been edited, "
                    + "so it no longer says what the stored runs are. Undo the edit. "
                    + "To add replicates, use --set replicates=N; to change the model, use another folder"
            );
        }

        return stored.Manifest;
    }

    /// <summary>
    /// The manifest as a scenario to run. An edited one will do, since the folder that it runs into is checked.
    /// </summary>
    public static ScenarioSource ReadAsScenario(string folder)
    {
        var manifest = Parse(FilesOf(folder)).Manifest;
        manifest.RequireThisEngine(folder);
        return new ScenarioSource(ScenarioWriter.ToCanonicalTable(manifest.Scenario), folder)
        {
            IsStored = true,
            Files = FilesOf(folder) with { Known = [.. manifest.Scenario.NetworkFiles] },
        };
    }

    public static string Write(Manifest manifest)
    {
        var scenario = manifest.Scenario;
        var inputs = scenario
            .NetworkFiles.DistinctBy(file => file.Sha256)
            .Select(file => new JsonObject { ["file"] = file.Name, ["sha256"] = file.Sha256 })
            .ToList();
        foreach (var people in scenario.PeopleFiles.DistinctBy(file => file.Sha256))
        {
            inputs.Add(new JsonObject { ["file"] = people.Name, ["sha256"] = people.Sha256 });
        }

        var root = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["engine_version"] = manifest.EngineVersion,
            ["study_id"] = manifest.StudyId,
            ["arm_ids"] = JsonSerializer.SerializeToNode(manifest.ArmIds),
            ["graph_ids"] = JsonSerializer.SerializeToNode(manifest.GraphIds),
            ["scenario"] = JsonNodes.Write(ScenarioWriter.ToCanonicalTable(scenario)),
            ["switches_set_alone"] = new JsonArray([.. scenario.PinnedSwitches.Select(key => (JsonNode)key)]),
            ["inputs"] = new JsonArray([.. inputs]),
        };
        if (scenario.CalendarKeys().Except(scenario.RoundedFirst).ToList() is { Count: > 0 } exact)
        {
            root[ExactIntervals] = JsonSerializer.SerializeToNode(exact);
        }

        root["seal"] = SealOf(ToTable(JsonSerializer.SerializeToElement(root), default));
        return root.ToJsonString(Readable) + "\n";
    }

    private static InputFiles FilesOf(string folder) => new(folder) { IsOfStudy = true };

    private static StoredManifest Parse(InputFiles files)
    {
        var folder = files.Folder;
        var path = Path.Combine(folder, Manifest.FileName);
        if (!File.Exists(path))
        {
            var reason = Directory.Exists(folder)
                ? $"not a results folder: it has no {Manifest.FileName}"
                : "no such folder";
            throw InputException.In(folder, $"{reason}");
        }

        try
        {
            using var document = JsonDocument.Parse(TextFile.Read(path, MaxMegabytes));
            var format = document.RootElement.GetProperty("format_version").GetInt32();
            return format switch
            {
                1 => ParseFormat1(document.RootElement, path, files with { IsFormat1 = true }),
                2 or FormatVersion => ParseSealed(document.RootElement, path, files),
                _ => throw InputException.In(
                    path,
                    $"format version {format} is from a later Overton; this one reads up to {FormatVersion}"
                ),
            };
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or InvalidCastException
            )
        {
            throw InputException.In(path, $"the file is damaged, or is not Overton's: {error.Message}");
        }
    }

    private static StoredManifest ParseFormat1(JsonElement root, string path, InputFiles files)
    {
        var table = ToTable(root.GetProperty("scenario"), new Place(path));
        var scenario = ReadScenario(root, table, files);

        // It spelt out every switch, so only those that differ from the rules are known to have been set alone.
        if (!scenario.Sweeps("rules"))
        {
            scenario = scenario.WithSwitchesFollowing(Parameters.SwitchesThatAgreeWithRules(scenario.Model));
        }

        var manifest = Manifest.For(scenario) with
        {
            FormatVersion = 1,
            EngineVersion = root.GetProperty("engine_version").GetInt32(),
            StudyId = root.GetProperty("study_id").GetString() ?? "",
        };
        return new StoredManifest(manifest, IsUnedited: Format1.StudyIdOf(table) == manifest.StudyId);
    }

    /// <summary>Format 3 only adds keys to format 2.</summary>
    private static StoredManifest ParseSealed(JsonElement root, string path, InputFiles files)
    {
        var whole = ToTable(root, new Place(path));
        var isUnedited = SealOf(whole) == root.GetProperty("seal").GetString();
        var table = ToTable(root.GetProperty("scenario"), new Place(path));
        var pinned = root.GetProperty("switches_set_alone").Deserialize<string[]>() ?? [];
        var scenario = ReadScenario(root, table, files);
        var followers = Parameters.SwitchesThatAgreeWithRules(scenario.Model).Except(pinned);
        var manifest = new Manifest(
            scenario.WithSwitchesFollowing(followers),
            root.GetProperty("engine_version").GetInt32(),
            root.GetProperty("study_id").GetString() ?? "",
            root.GetProperty("arm_ids").Deserialize<SortedDictionary<string, string>>() ?? []
        )
        {
            FormatVersion = root.GetProperty("format_version").GetInt32(),
        };
        RequireStoredGraphs(manifest, root.GetProperty("graph_ids"), path);
        return new StoredManifest(manifest, isUnedited);
    }

    private static Scenario ReadScenario(JsonElement root, Table table, InputFiles files)
    {
        var scenario = new ScenarioSource(table, files.Folder) { IsStored = true, Files = files }.Read();
        var exact = root.TryGetProperty(ExactIntervals, out var keys) ? keys.Deserialize<string[]>() : null;
        return scenario with { RoundedFirst = [.. scenario.CalendarKeys().Except(exact ?? [])] };
    }

    /// <summary>
    /// A graph that is missing from inputs/ has been read afresh, and a later reader may have read it otherwise.
    /// </summary>
    private static void RequireStoredGraphs(Manifest manifest, JsonElement graphIds, string path)
    {
        foreach (var file in manifest.Scenario.NetworkFiles)
        {
            if (graphIds.TryGetProperty(file.ReadingId, out var stored) && stored.GetString() != file.Contents.GraphId)
            {
                throw InputException.In(
                    path,
                    $"{file.Name} no longer gives the graph of these runs; "
                        + $"copy {FileNetwork.InputsFolder}/ again, whole"
                );
            }
        }
    }

    private static Table ToTable(JsonElement json, Place place) => (Table)JsonNodes.Read(json, place);

    /// <summary>
    /// A digest of all but the versions and the name. It takes the text as stored, so later keys do not alter it.
    /// </summary>
    private static string SealOf(Table manifest)
    {
        var scenario = (Table?)manifest["scenario"] ?? new Table();
        var settings = scenario.Entries.Where(entry => entry.Key != "name");
        var ids = manifest.Entries.Where(entry =>
            entry.Key is "study_id" or "arm_ids" or "graph_ids" or "switches_set_alone" or ExactIntervals
        );
        return Digest.HexOfLines(settings.Concat(ids).Select(entry => $"{entry.Key}={TomlWriter.Inline(entry.Value)}"));
    }

    private sealed record StoredManifest(Manifest Manifest, bool IsUnedited);
}
