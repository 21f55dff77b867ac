using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Overton.Engine;

namespace Overton.Studies;

/// <summary>What a results folder says about itself. It is enough to repeat any of its runs.</summary>
/// <param name="Scenario">With every default spelt out.</param>
/// <param name="EngineVersion">The engine that computed the runs.</param>
/// <param name="StudyId">A digest of the settings that may not change. Journals carry it, so no other study's runs are taken in.</param>
internal sealed record Manifest(Scenario Scenario, int EngineVersion, ulong StudyId)
{
    public const string FileName = "manifest.json";
    public const int FormatVersion = 1;

    private const int MaxMegabytes = 256;

    private static readonly JsonSerializerOptions Readable = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static Manifest For(Scenario scenario) =>
        new(scenario, Batch.EngineVersion, Design.Digest(ScenarioChanges.FixedSettings(scenario).Select(entry => $"{entry.Key}={entry.Value}".ToLowerInvariant())));

    public static Manifest Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            throw new InputException($"{folder}: {(Directory.Exists(folder) ? $"not a results folder: it has no {FileName}" : "no such folder")}");
        }

        try
        {
            using var document = JsonDocument.Parse(TextFile.Read(path, MaxMegabytes));
            var root = document.RootElement;
            if (root.GetProperty("format_version").GetInt32() is var format and not FormatVersion)
            {
                throw new InputException($"{path}: format version {format} is from a later Overton; this one reads version {FormatVersion}");
            }

            return new Manifest(
                new ScenarioSource((Table)JsonNodes.Read(root.GetProperty("scenario"), new Place(path)), folder).Read(),
                root.GetProperty("engine_version").GetInt32(),
                ulong.Parse(root.GetProperty("study_id").GetString() ?? "", NumberStyles.HexNumber, CultureInfo.InvariantCulture));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or InvalidCastException or OverflowException)
        {
            throw new InputException($"{path}: the file is damaged, or is not Overton's: {error.Message}");
        }
    }

    /// <summary>A stored study's scenario, to be run again by this engine.</summary>
    public static ScenarioSource SourceIn(string folder)
    {
        var manifest = Read(folder);
        manifest.RequireThisEngine(folder);
        return new ScenarioSource(ScenarioWriter.ToCanonicalTable(manifest.Scenario), folder);
    }

    public void RequireThisEngine(string folder)
    {
        if (EngineVersion != Batch.EngineVersion)
        {
            throw new InputException(
                $"{folder}: engine_version was {EngineVersion}, and is now {Batch.EngineVersion}. Its runs can be reported, but not continued or repeated; use another folder");
        }
    }

    public string ToJson() => new JsonObject
    {
        ["format_version"] = FormatVersion,
        ["engine_version"] = EngineVersion,
        ["study_id"] = StudyId.ToString("x16", CultureInfo.InvariantCulture),
        ["scenario"] = JsonNodes.Write(ScenarioWriter.ToCanonicalTable(Scenario)),
        ["inputs"] = new JsonArray([.. Scenario.NetworkFiles.DistinctBy(file => file.Sha256).Select(file => new JsonObject { ["file"] = file.Name, ["sha256"] = file.Sha256 })]),
    }.ToJsonString(Readable) + "\n";
}
