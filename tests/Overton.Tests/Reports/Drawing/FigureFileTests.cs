using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Overton.Reports.Drawing;

namespace Overton.Tests;

public sealed class FigureFileTests : IDisposable
{
    private const double PointsPerMillimetre = 72 / 25.4;

    private static readonly string TitleFont = $"font-size=\"{Lettering.TitleSize}\"";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(85)]
    [InlineData(300)]
    public void A_pdf_has_the_chosen_width_its_font_and_legible_text(double millimetres)
    {
        var figure = BarsOf("baseline", "elites");
        Save(figure, millimetres);

        var pdf = File.ReadAllText(_scratch["a/figures/bars.pdf"], Encoding.Latin1);
        var points = PointsAcross(pdf);
        Assert.Equal(millimetres, points / PointsPerMillimetre, 0.1);
        Assert.Contains("/FontFile2", pdf);
        Assert.InRange(Lettering.SmallestSize * points / FigureLayout.ForPrint(figure, points).Width, 6, 14);
    }

    [Theory]
    [InlineData("run monthly.toml --out a", "a")]
    [InlineData("report monthly", "monthly")]
    [InlineData("replay monthly 1 --out a", "a")]
    [InlineData("threshold threshold.toml --out threshold", "threshold")]
    public void A_command_hands_its_options_to_each_figure(string command, string folder)
    {
        _scratch.CopyFrom(Path.Combine(Scratch.Fixtures, "release-2"));
        _scratch.Run([.. command.Split(' '), "--figure-width", "85", "--no-figure-titles"]).Succeeds();
        var pdfs = Directory.GetFiles(_scratch[$"{folder}/figures"], "*.pdf").Select(File.ReadAllText).ToList();
        Assert.NotEmpty(pdfs);
        Assert.All(pdfs, pdf => Assert.Equal(85, PointsAcross(pdf) / PointsPerMillimetre, 0.1));

        var svgs = Directory.GetFiles(_scratch[$"{folder}/figures"], "*.svg").Select(File.ReadAllText);
        Assert.All(svgs, svg => Assert.DoesNotContain(TitleFont, svg));
    }

    [Fact]
    public void A_title_is_in_the_figure_or_else_in_its_caption()
    {
        Assert.Equal("Shares.", Save(BarsOf("baseline")).Caption);
        Assert.Contains(TitleFont, _scratch.Read("a/figures/bars.svg"));
        Assert.Equal("How runs end. Shares.", Save(BarsOf("baseline"), hasTitles: false).Caption);
        Assert.DoesNotContain("How runs end", _scratch.Read("a/figures/bars.svg"));
    }

    [Fact]
    public void Names_that_cannot_be_drawn_get_numbers_and_a_key()
    {
        var longName = new string('x', 50);
        string[] names = ["Широкое окно", "提高违规成本", "رفع (50%)", "नरम", "שלום", longName + "A", longName + "B"];
        var image = Save(BarsOf(names));

        var svg = _scratch.Read("a/figures/bars.svg");
        var table = _scratch.Csv("a/figures/bars.csv").ToList();
        Assert.Equal(names, table.Select(row => row["row"]));
        Assert.Contains(names[0], svg);
        for (var arm = 1; arm < names.Length; arm++)
        {
            var label = $"[arm {arm + 1}]";
            Assert.Single(Regex.Matches(svg, Regex.Escape(label)));
            Assert.StartsWith(label, table[arm]["drawn_as"]);
            Assert.Contains($"{label} is \u2068{names[arm]}\u2069", image.Caption);
        }
    }

    [Fact]
    public void Other_text_that_cannot_be_drawn_keeps_what_can()
    {
        var key = new NameKey([]);
        Assert.Equal("[name 1].csv, 40 people", key.Relabel("网络 图.csv, 40 people"));
        Assert.Contains("网络 图", key.Sentence);
    }

    [Fact]
    public void Twelve_arms_have_twelve_colours() =>
        Assert.Distinct(Enumerable.Range(0, 12).Select(arm => Look.SeriesStyle("", arm).Color));

    [Fact]
    public void A_pdf_beside_the_figures_of_a_folder_without_a_ledger_is_not_ours()
    {
        Directory.CreateDirectory(_scratch["a/figures"]);
        _scratch.Write("a/manifest.json", "{}");
        _scratch.Write("a/figures/bars.csv", "panel,row\n");
        _scratch.Write("a/figures/bars.svg", "<svg/>");
        OutputFiles.RequireFree(_scratch["a"], [.. OutputFiles.OfFigure("bars")]);

        _scratch.Write("a/figures/bars.pdf", "converted by hand");
        var refusal = Assert.Throws<InputException>(() =>
            OutputFiles.RequireFree(_scratch["a"], [.. OutputFiles.OfFigure("bars")])
        );
        Assert.Contains("bars.pdf", refusal.Message);
    }

    private static Figure BarsOf(params string[] names)
    {
        var panel = new OutcomeBarsPanel("", names, [.. names.Select(_ => new double[] { 50, 25, 25 })]);
        return new Figure("bars", "How runs end", "Shares.", [panel], Look.Outcomes) { ArmNames = names };
    }

    private static double PointsAcross(string pdf) =>
        double.Parse(Regex.Match(pdf, @"/MediaBox \[0 0 (\S+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private FigureImage Save(Figure figure, double? width = null, bool hasTitles = true)
    {
        using var folder = OutputFiles.Open(_scratch["a"], default);
        folder.Figures = new FigureOptions(width, hasTitles);
        var image = figure.Save(folder);
        folder.Commit();
        return image;
    }
}
