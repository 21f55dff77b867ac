using System.Text.RegularExpressions;
using System.Xml.Linq;
using Overton.Reports.Pages;
using Overton.Reports.Text;
using SkiaSharp;

namespace Overton.Tests;

public sealed class ReportTests : IDisposable
{
    private const string Tiny =
        "replicates = 2\nduration = 600\nmodel = { agents = 4, other_memory = 3, self_memory = 2, topics = 1 }\n";
    private const string Arm = "intervention = [{ kind = 'cost_hike', at = 100 }]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", "effects escaped latent outcomes trajectories-topic-1")]
    [InlineData(
        "pull = [0.2, 0.5]",
        "effects effects-along escaped escaped-along latent latent-along outcomes shares trajectories-topic-1"
    )]
    [InlineData(
        "rules = ['text', 'released']\npull = [0.2, 0.5]",
        "differences effects escaped latent outcomes states trajectories-topic-1"
    )]
    [InlineData(
        "pull = [0.2, 0.5]\nnoise = [1, 2]\n'cost_hike.at' = [0, 9]",
        "differences effects escaped latent outcomes states states-2 trajectories-topic-1"
    )]
    [InlineData(
        "pull = { from = 0, to = 1, count = 300 }",
        "effects escaped latent outcomes shares-1-arm-1 shares-1-arm-2 trajectories-topic-1"
    )]
    public void Figures_follow_from_the_design(string sweep, string figures)
    {
        Report($"{Tiny}{Arm}[sweep]\n{sweep}");
        Assert.All(["svg", "png", "pdf", "csv"], kind =>
            Assert.Equal(
                $"answer {figures}",
                string.Join(
                    ' ',
                    Directory
                        .GetFiles(_scratch["a/figures"], $"*.{kind}")
                        .Where(path => !path.EndsWith("-in-force.csv", StringComparison.Ordinal))
                        .Select(Path.GetFileNameWithoutExtension)
                        .Order(StringComparer.Ordinal)
                )
            )
        );
    }

    [Fact]
    public void The_page_needs_nothing_else_and_links_only_to_files_beside_it()
    {
        var page = Report(Tiny + Arm);
        var links = Regex.Matches(page, """(?:src|href)="(?!data:|#)([^"]*)""").Select(link => link.Groups[1].Value);
        Assert.Contains("scorecard.csv", links);
        Assert.All(links, link => Assert.True(File.Exists(_scratch[$"a/{link}"]), link));

        // The title is the only ink in the top rows, so a missing font would leave them white.
        using var picture = SKBitmap.Decode(_scratch["a/figures/effects.png"]);
        Assert.Contains(picture.Pixels.Take(picture.Width * 60), pixel => pixel.Red < 100);
    }

    [Fact]
    public void Hostile_names_stay_text()
    {
        string[] names = ["<script>alert(1)</script>", "../x", "=1+1", "a \"b\", c & ]]> {0}"];
        var page = Report(
            $"name = '{names[0]}'\n{Tiny}"
                + string.Concat(names.Select(name => $"[[intervention]]\narm = '{name}'\nkind = 'cost_hike'\nat = 9\n"))
        );
        Assert.DoesNotContain("<script", page);
        Assert.Contains("&lt;script&gt;", page);
        Assert.Equal(
            ["baseline", names[0], names[1], "'=1+1", names[3]],
            _scratch.Csv("a/cells.csv").Select(row => row["arm"])
        );
        Assert.All(Directory.GetFiles(_scratch["a/figures"], "*.svg"), file =>
            Assert.DoesNotContain(XDocument.Load(file).Descendants(), element => element.Name.LocalName == "script")
        );
        Assert.All(Directory.GetFiles(_scratch["a/figures"], "*.csv"), file =>
            Assert.DoesNotMatch(new Regex("(^|,)=", RegexOptions.Multiline), File.ReadAllText(file))
        );
        Assert.All(Directory.GetFiles(_scratch.Root, "*", SearchOption.AllDirectories), file =>
            Assert.Matches(@"^a.(figures.|journal.)?\.?[a-z0-9-]+\.[a-z]+$", Path.GetRelativePath(_scratch.Root, file))
        );
    }

    [Fact]
    public void A_folder_without_runs_gives_a_page_that_says_so()
    {
        var folder = Study.Record(_scratch["a"], Scenario.Parse($"{Tiny}{Arm}[sweep]\npull = [0.2, 0.5]"), default);
        using var store = Study.Publish(folder, WritePage, default);
        Assert.Contains("8 of 8 runs are missing (run 1-8)", _scratch.Read("a/report.html"));
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(0.0004, "0.04%")]
    [InlineData(0.5, "50%")]
    [InlineData(0.996, "99.6%")]
    [InlineData(0.9995, "99.95%")]
    [InlineData(0.000001, "0.0001%")]
    [InlineData(1, "100%")]
    public void Shares_near_the_ends_are_not_rounded_to_them(double share, string text) =>
        Assert.Equal(text, Say.Percent(share));

    private string Report(string toml)
    {
        _scratch.Study("a", toml);
        using var store = Study.Publish(ResultsFolder.Open(_scratch["a"]), WritePage, default);
        return _scratch.Read("a/report.html");
    }

    private static void WritePage(RunStore store, OutputFolder folder) =>
        StudyReport.Write(store, new Findings(store), folder, default);
}
