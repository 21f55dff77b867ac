using Overton.Studies.Files;
using Overton.Studies.Scenarios;

namespace Overton.Studies.Storage;

/// <summary>What a results folder says about itself. It is enough to repeat any of its runs.</summary>
/// <param name="Scenario">With every default spelt out.</param>
/// <param name="EngineVersion">The engine that computed the runs.</param>
/// <param name="StudyId">
/// Stands for the settings that all arms share. Journals carry it, so no other study's runs get in.
/// </param>
/// <param name="ArmIds">The same for each arm, by its name in lower case. An id is made once, and then kept.</param>
internal sealed record Manifest(
    Scenario Scenario,
    int EngineVersion,
    string StudyId,
    IReadOnlyDictionary<string, string> ArmIds
)
{
    public const string FileName = "manifest.json";

    /// <summary>The format that it was read from.</summary>
    public int FormatVersion { get; init; } = ManifestFile.FormatVersion;

    /// <summary>
    /// For each reading of a network's file, a digest of the graph that it gave. Journals carry these too.
    /// </summary>
    public SortedDictionary<string, string> GraphIds =>
        new(
            Scenario
                .NetworkFiles.DistinctBy(file => file.ReadingId)
                .ToDictionary(file => file.ReadingId, file => file.Contents.GraphId),
            StringComparer.Ordinal
        );

    public static Manifest For(Scenario scenario)
    {
        var shared = FixedSettings.Shared(scenario).Select(entry => $"{entry.Key}={entry.Value}");
        var studyId = Digest.HexOfLines(shared);
        return new Manifest(
            scenario,
            Overton.Model.EngineVersion.Current,
            studyId,
            new Dictionary<string, string>()
        ).GrownTo(scenario);
    }

    /// <summary>The caller has made sure that the scenario continues this one.</summary>
    public Manifest GrownTo(Scenario scenario)
    {
        var armIds = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (index, arm) in scenario.Arms.Index())
        {
            var name = arm.Name.ToLowerInvariant();
            armIds[name] = ArmIds.GetValueOrDefault(name) ?? Digest.HexOfLines([FixedSettings.OfArm(scenario, index)]);
        }

        return this with
        {
            Scenario = scenario,
            ArmIds = armIds,
        };
    }

    public bool IsOfThisEngine => EngineVersion == Overton.Model.EngineVersion.Current;

    public void RequireThisEngine(string folder)
    {
        if (!IsOfThisEngine)
        {
            throw InputException.In(
                folder,
                $"engine_version was {EngineVersion}, and is now {Overton.Model.EngineVersion.Current}. "
                    + "Its runs can be reported, but not continued or repeated; use another folder"
            );
        }
    }

    public string ToJson() => ManifestFile.Write(this);
}
