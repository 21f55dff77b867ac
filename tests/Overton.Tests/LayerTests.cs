using System.Reflection;
using System.Text.RegularExpressions;
using ArchUnitNET.Loader;

namespace Overton.Tests;

/// <summary>A folder uses only those above it in these lists. docs/architecture.md says what each holds.</summary>
public sealed partial class LayerTests
{
    private static readonly Dictionary<string, string[]> Layers = new()
    {
        ["Overton"] =
        [
            "Primitives",
            "Settings",
            "Networks",
            "Model",
            "Measures",
            "Interventions",
            "Engine",
            "Packing",
            "Explaining",
            "",
        ],
        ["Overton.Studies"] =
        [
            "Files",
            "Syntax",
            "NetworkFiles",
            "Statistics",
            "Judging",
            "Scenarios",
            "Layout",
            "Storage",
            "Running",
            "Tables",
            "Questions",
            "Search",
            "Library",
        ],
        ["Overton.Reports"] = ["Text", "Drawing", "Charts", "Pages"],
    };

    private static readonly string[] Projects = [.. Layers.Keys, "Overton.Paper", "Overton.Lab", "Overton.Cli"];

    private static readonly Lazy<List<Use>> Uses = new(FindUses);

    [Theory]
    [InlineData("Overton")]
    [InlineData("Overton.Studies")]
    [InlineData("Overton.Reports")]
    public void A_folder_uses_only_those_above_it(string project)
    {
        var order = Layers[project];
        var inside = Uses.Value.FindAll(use => use.User.Project == project && use.Used.Project == project);
        Assert.Equal(
            order.Order(),
            inside.SelectMany(use => new[] { use.User.Folder, use.Used.Folder }).Distinct().Order()
        );
        AssertNone(inside.Where(use => Array.IndexOf(order, use.Used.Folder) > Array.IndexOf(order, use.User.Folder)));
    }

    [Fact]
    public void Outside_its_own_project_only_the_running_of_studies_reaches_into_the_engine()
    {
        var users = Uses.Value.FindAll(use =>
            use.Used is { Project: "Overton", Folder: "Engine" } && use.User.Project != "Overton"
        );
        Assert.NotEmpty(users);
        AssertNone(users.Where(use => use.User is not { Project: "Overton.Studies", Folder: "Running" }));
    }

    [Fact]
    public void Drawing_knows_no_study() =>
        AssertNone(
            Uses.Value.Where(use =>
                use.User is { Project: "Overton.Reports", Folder: "Drawing" }
                && use.Used is { Project: "Overton.Studies", Folder: "Scenarios" or "Storage" }
            )
        );

    private static void AssertNone(IEnumerable<Use> uses)
    {
        var lines = uses.Select(use => $"{use.User.Folder}/{use.User.Name} uses {use.Used.Folder}/{use.Used.Name}")
            .Distinct()
            .ToList();
        Assert.True(lines.Count == 0, string.Join('\n', lines));
    }

    private static List<Use> FindUses()
    {
        var homes = Projects
            .SelectMany(FindTypes)
            .DistinctBy(type => type.FullName)
            .ToDictionary(type => type.FullName);
        var architecture = new ArchLoader().LoadAssemblies([.. Projects.Select(Assembly.Load)]).Build();
        List<Use> uses = [];
        foreach (var type in architecture.Types)
        {
            foreach (var dependency in type.Dependencies)
            {
                if (
                    homes.TryGetValue(Outermost(type.FullName), out var user)
                    && homes.TryGetValue(Outermost(dependency.Target.FullName), out var used)
                )
                {
                    uses.Add(new Use(user, used));
                }
            }
        }

        return uses;
    }

    /// <summary>From the source, since a public type keeps its namespace wherever its file lies.</summary>
    private static IEnumerable<SourceType> FindTypes(string project)
    {
        var root = Path.Combine(Scratch.Repository, "src", project);
        foreach (var file in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(file);
            var parts = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar);
            var space = Namespace().Match(text).Groups[1].Value;
            foreach (var name in TopLevelType().Matches(text).Select(match => match.Groups[1].Value))
            {
                yield return new SourceType(project, parts.Length > 1 ? parts[0] : "", name, $"{space}.{name}");
            }
        }
    }

    private static string Outermost(string fullName) => fullName.Split('+', '/', '`', '<', '[')[0];

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal)[a-z ]* (?:class|struct|record|enum|interface) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();

    private sealed record SourceType(string Project, string Folder, string Name, string FullName);

    private sealed record Use(SourceType User, SourceType Used);
}
