using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Syntax;

namespace Overton.Studies.Questions;

/// <summary>
/// What a folder's answer is the answer to. It leaves out how hard the question is pursued, such as replicates and
/// budget, and its ranges and lists may grow.
/// </summary>
internal sealed class AskedQuestion
{
    private static readonly JsonSerializerOptions Format = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public SortedDictionary<string, string> Settings { get; init; } = new(StringComparer.Ordinal);

    /// <summary>The least and the greatest value of a key, with times in posts.</summary>
    public SortedDictionary<string, double[]> Ranges { get; init; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, string[]> Lists { get; init; } = new(StringComparer.Ordinal);

    /// <summary>The whole question as it was last asked, from which its report can be rebuilt.</summary>
    [JsonPropertyName("scenario")]
    public string? Toml { get; set; }

    /// <summary>Null if the folder has no record, or one that is damaged.</summary>
    public static string? TomlIn(string folder)
    {
        var path = Path.Combine(folder, OutputFiles.Question);
        return File.Exists(path) ? Parse(Disk.ReadText(path))?.Toml : null;
    }

    /// <summary>Its scan grows in place, and itself refuses any other change.</summary>
    public static AskedQuestion Of(Scenario scenario, ThresholdQuestion question)
    {
        var asked = new AskedQuestion { Toml = TomlOf(scenario) };
        asked.Settings["threshold.measure"] = question.Measure.Name;
        asked.Settings["threshold.target"] = question.Target.ToString(CultureInfo.InvariantCulture);
        return asked;
    }

    public static AskedQuestion Of(Scenario scenario, SearchQuestion question)
    {
        var asked = About(scenario, [.. question.Keys.Select(searched => searched.Key)]);
        asked.Toml = TomlOf(scenario);
        var table = SearchReader.ToTable(question);
        foreach (var (key, node) in table.Entries.Where(entry => entry.Key is "minimise" or "limits" or "judge"))
        {
            asked.Settings[$"search.{key}"] = TomlWriter.Inline(node);
        }

        foreach (var searched in question.Keys)
        {
            asked.Settings[searched.Key.Name] = "searched";
            if (searched.Range is { } range)
            {
                asked.AddRange(scenario, searched.Key, range);
            }
            else
            {
                asked.Lists[searched.Key.Name] = [.. searched.Choices.Select(scenario.Identify)];
            }
        }

        foreach (var axis in scenario.Axes)
        {
            asked.Lists[axis.Title] = [.. ScenarioChanges.RowTexts(scenario, axis)];
        }

        return asked;
    }

    /// <summary>Its one study grows in place, and itself refuses any other change.</summary>
    public static AskedQuestion Of(Scenario scenario, SensitivityQuestion question)
    {
        var asked = new AskedQuestion { Toml = TomlOf(scenario) };
        asked.Settings["sensitivity.measure"] = question.Measure.Name;
        asked.Settings["sensitivity.arm"] = scenario.Arms[question.Arm].Name;
        if (question.IsEffect)
        {
            asked.Settings["sensitivity.effect"] = "true";
        }

        return asked;
    }

    /// <summary>Notes the question in the folder, unless that would lead to another one's answer being lost.</summary>
    public void Claim(string folder)
    {
        var path = Path.Combine(folder, OutputFiles.Question);
        var json = JsonSerializer.Serialize(this, Format) + "\n";
        var stored = File.Exists(path) ? Disk.ReadText(path) : null;
        if (stored == json)
        {
            return;
        }

        var changes = stored is not null && OutputFiles.AnswersIn(folder).Count > 0 ? ChangesFrom(stored) : [];
        if (changes.Count > 0)
        {
            var verdict =
                $"{folder} holds the answer to a different question, and was left as it is; use another folder. "
                + $"To replace that answer instead, delete {path}";
            throw new InputException([.. changes.Select(change => new InputProblem(change, folder)), new(verdict)]);
        }

        Disk.Replace(path, json);
    }

    private static string TomlOf(Scenario scenario) => ScenarioWriter.ToQuestionToml(scenario, keepsUnits: true);

    /// <summary>The model, and the arm without the keys that the question varies.</summary>
    private static AskedQuestion About(Scenario scenario, IReadOnlyList<ArmKey> keys)
    {
        var asked = new AskedQuestion();
        foreach (var (key, value) in FixedSettings.Shared(scenario with { Trajectories = null }))
        {
            asked.Settings[key] = value;
        }

        var arm = keys[0].ArmIndex;
        var varied = scenario with { Axes = [.. scenario.Axes, new Axis([.. keys], [])] };
        asked.Settings[$"arm {scenario.Arms[arm].Name}"] = FixedSettings.OfArm(varied, arm);
        return asked;
    }

    private static AskedQuestion? Parse(string json)
    {
        try
        {
            var asked = JsonSerializer.Deserialize<AskedQuestion>(json, Format);
            return asked is { Settings.Count: > 0, Ranges: not null, Lists: not null } ? asked : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void AddRange(Scenario scenario, ArmKey key, Extent range)
    {
        Ranges[key.Name] = [NumberOf(range.Value(range.Least)), NumberOf(range.Value(range.Greatest))];

        double NumberOf(object value) =>
            value is ModelTime time
                ? time.ToPosts(scenario.Model.Agents)
                : Convert.ToDouble(value, CultureInfo.InvariantCulture);
    }

    private List<string> ChangesFrom(string json)
    {
        if (Parse(json) is not { } earlier)
        {
            return [$"{OutputFiles.Question} is damaged, so this counts as a new question"];
        }

        List<string> changes = [.. ScenarioChanges.Between(earlier.Settings, Settings)];
        foreach (var (key, ends) in earlier.Ranges)
        {
            var isKept =
                ends is [var least, var greatest]
                && Ranges.GetValueOrDefault(key) is [var from, var to]
                && from <= least
                && to >= greatest;
            changes.AddRange(isKept ? [] : [$"the range of {key} no longer covers the earlier one"]);
        }

        foreach (var (key, values) in earlier.Lists)
        {
            var lost = (values ?? []).Except(Lists.GetValueOrDefault(key, [])).FirstOrDefault();
            changes.AddRange(lost is null ? [] : [$"{key} no longer has {lost}"]);
        }

        return changes;
    }
}
